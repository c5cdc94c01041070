import chalk from "chalk";

console.log(chalk.red.bold("failed"));
