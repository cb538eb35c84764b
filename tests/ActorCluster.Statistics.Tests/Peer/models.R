# Fits each study in a folder with lmerTest and emmeans. Prints: study, what, values.
suppressMessages({ library(lmerTest); library(emmeans) })
emm_options(lmer.df = "satterthwaite", msg.interaction = FALSE, msg.nesting = FALSE)
center <- function(x) x - mean(x)
folder <- commandArgs(TRUE)[1]
models <- readLines(file.path(folder, "models.txt"))
tight <- lmerControl(optimizer = "bobyqa", optCtrl = list(rhoend = 1e-10, maxfun = 1e5))
for (study in seq_along(models)) {
  say <- function(what, ...) cat(study - 1, what, sprintf("%.15g", c(...)), "\n")
  data <- read.csv(file.path(folder, paste0(study - 1, ".csv")), stringsAsFactors = TRUE)
  fit <- suppressMessages(suppressWarnings(lmer(as.formula(paste("y ~", models[study])), data, control = tight)))
  tests <- suppressMessages(anova(fit))
  say("reml", REMLcrit(fit))
  say("sigma", sigma(fit))
  say("F", tests$`F value`)
  say("df1", tests$NumDF)
  say("df2", tests$DenDF)
  say("p", tests$`Pr(>F)`)
  table <- coef(summary(fit))
  say("estimate", table[, "Estimate"])
  say("se", table[, "Std. Error"])
  say("df", table[, "df"])
  first <- rownames(tests)[1]
  if (is.factor(data[[first]])) {
    grid <- suppressMessages(emmeans(fit, first, nesting = NULL))
    means <- na.omit(summary(grid))
    pairs <- na.omit(summary(pairs(grid, adjust = "none")))
    say("mean", means$emmean)
    say("margin", means$upper.CL - means$emmean)
    say("contrast", -pairs$estimate)
    say("contrast-se", pairs$SE)
    say("contrast-df", pairs$df)
  }
}
