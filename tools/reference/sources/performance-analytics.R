# Cornish-Fisher VaR and drawdowns from PerformanceAnalytics. Its ES and its CDD are other measures than ours,
# so those two are worked out here from its VaR and from its daily drawdowns.
suppressMessages(library(PerformanceAnalytics))
data <- jsonlite::fromJSON(commandArgs(TRUE)[1])
dated <- function(x) xts::xts(x, as.Date("2000-01-01") + seq_along(x))

cornishFisher <- function(name, level) {
  x <- dated(data[[name]] / 1000)
  modified <- Vectorize(function(p) -1000 * as.numeric(VaR(x, p = p, method = "modified")))
  shortfall <- integrate(function(z) modified(pnorm(z)) * dnorm(z), qnorm(level), 7.5, rel.tol = 1e-7)$value / (1 - level)
  list(input = name, level = level, valueAtRisk = modified(level), expectedShortfall = shortfall)
}

simple <- dated(expm1(data$market / 100))
daily <- -as.numeric(Drawdowns(simple))
worst <- table.Drawdowns(simple, top = 1)
indexOf <- function(day) as.numeric(as.Date(day) - as.Date("2000-01-02"))
atRisk <- unname(quantile(daily, 0.95, type = 1))
drawdowns <- list(
  maximum = maxDrawdown(simple), average = mean(daily), current = tail(daily, 1), drawdownAtRisk = atRisk,
  conditionalDrawdownAtRisk = atRisk + mean(pmax(0, daily - atRisk)) / 0.05,
  worst = list(start = indexOf(worst$From), trough = indexOf(worst$Trough), recovery = indexOf(worst$To))
)

values <- list(
  cornishFisher = list(cornishFisher("returns", 0.95), cornishFisher("returns", 0.99), cornishFisher("market", 0.99)),
  drawdowns = drawdowns
)
version <- paste("PerformanceAnalytics", packageVersion("PerformanceAnalytics"))
cat(jsonlite::toJSON(list(version = version, packages = list("risk-measures" = values)), auto_unbox = TRUE, digits = NA))
