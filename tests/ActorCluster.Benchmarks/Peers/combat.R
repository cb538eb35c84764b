# Times sva's ComBat on values in memory. Prints the seconds, the last harmonised value, and the peak memory in bytes.
arguments <- commandArgs(TRUE)
data <- read.csv(arguments[1])
values <- matrix(readBin(arguments[2], "double", file.size(arguments[2]) / 8), ncol = nrow(data))
invisible(loadNamespace("sva"))
kept <- model.matrix(~ group + age, data)
seconds <- system.time(suppressMessages(adjusted <- sva::ComBat(values, data$site, kept)))[["elapsed"]]
status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status") else "VmHWM: 0"
peak <- 1024 * as.numeric(gsub("[^0-9]", "", grep("^VmHWM", status, value = TRUE)))
cat(sprintf("%.12g", c(seconds, adjusted[length(adjusted)], peak)))
