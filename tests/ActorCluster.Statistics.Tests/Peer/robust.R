# For each line of models.txt (formula, clusters and terms, between tabs), the CR2 test of each term's Type III hypothesis.
suppressMessages({
  library(lme4)
  library(clubSandwich)
})
options(contrasts = c("contr.sum", "contr.poly"))
folder <- commandArgs(TRUE)[1]
data <- read.csv(file.path(folder, "data.csv"), stringsAsFactors = TRUE)
data$row <- seq_len(nrow(data))
models <- read.delim(file.path(folder, "models.txt"), header = FALSE)
for (index in seq_len(nrow(models))) {
  formula <- as.formula(paste("y ~", models[index, 1]))
  fit <- if (is.null(findbars(formula))) lm(formula, data) else suppressMessages(lmer(formula, data))
  sandwich <- vcovCR(fit, cluster = data[[models[index, 2]]], type = "CR2")
  columns <- attr(model.matrix(fit), "assign")
  say <- function(name, constraints) {
    test <- Wald_test(fit, constraints, sandwich, test = "HTZ")
    cat(index - 1, name, sprintf("%.12g", c(test$p_val, test$df_denom)), "\n")
  }
  names <- attr(terms(nobars(formula)), "term.labels")
  for (term in strsplit(models[index, 3], " ")[[1]]) {
    if (term == "first-contrast") {
      say(term, t(replace(0 * columns, which(columns == 1), c(-1, 1))))
    } else {
      say(term, diag(length(columns))[columns == match(term, names), , drop = FALSE])
    }
  }
}
