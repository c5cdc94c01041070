// Nothing: the cost of the runtime alone.
