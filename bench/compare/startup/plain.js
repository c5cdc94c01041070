console.log("failed");
