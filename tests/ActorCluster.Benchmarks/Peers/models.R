# Times lmerTest on one table. Prints the fastest run in seconds, the first term's F and df, and the peak memory in bytes.
suppressMessages(library(lmerTest))
arguments <- commandArgs(TRUE)
data <- read.csv(arguments[1], stringsAsFactors = TRUE)
model <- as.formula(paste("y ~", arguments[2]))
now <- function() as.numeric(Sys.time())
times <- c()
while (length(times) < 2 || sum(times) < 2) {
  start <- now()
  tests <- anova(lmer(model, data))
  times <- c(times, now() - start)
}
status <- if (file.exists("/proc/self/status")) readLines("/proc/self/status") else "VmHWM: 0"
peak <- 1024 * as.numeric(gsub("[^0-9]", "", grep("^VmHWM", status, value = TRUE)))
cat(sprintf("%.10g", c(min(times), tests$`F value`[1], tests$DenDF[1], peak)))
