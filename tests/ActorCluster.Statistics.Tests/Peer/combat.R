# Prints sva's harmonised values, a line for each row, under each model that is given.
arguments <- commandArgs(TRUE)
data <- read.csv(arguments[1])
values <- t(as.matrix(read.csv(arguments[2], header = FALSE)))
for (model in arguments[-(1:2)]) {
  invisible(capture.output(adjusted <- sva::ComBat(values, data$site, model.matrix(as.formula(paste("~", model)), data))))
  cat(apply(adjusted, 2, function(row) paste(sprintf("%.17g", row), collapse = " ")), sep = "\n")
}
