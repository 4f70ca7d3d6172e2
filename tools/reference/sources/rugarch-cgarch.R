# The component GARCH in rugarch: fits, their forecasts, and a path from given innovations.
suppressMessages(library(rugarch))
# The first days are wild, and would show mainly how differently the recursions start.
x <- jsonlite::fromJSON(commandArgs(TRUE)[1])$market[-(1:10)]
innovations <- c(-2.5, 0.3, 1.1, 0, -0.7, 3)
days <- c(2, 3, 10, 60)

fit <- function(dist, theirs) {
  result <- ugarchfit(ugarchspec(list(model = "csGARCH"), list(armaOrder = c(0, 0)), theirs), x, solver = "hybrid")
  forecast <- ugarchforecast(result, n.ahead = 60)
  walk <- function(z) ugarchsim(result, n.sim = length(z), startMethod = "sample", custom.dist = list(name = "sample", distfit = cbind(z)))
  list(
    dist = dist, params = as.list(coef(result)),
    logLikelihood = likelihood(result), valueAtRisk = -quantile(forecast, 0.01)[1], forecast = as.vector(sigma(forecast))[days],
    # The variance is linear in z², so innovations of 1 give its expected value.
    expected = as.vector(sigma(walk(rep(1, 60))))[days], path = as.vector(fitted(walk(innovations)))
  )
}
values <- list(innovations = innovations, days = days, fits = list(fit("normal", "norm"), fit("t", "std"), fit("skew-t", "sstd")))
cat(jsonlite::toJSON(list(version = paste("rugarch", packageVersion("rugarch")), packages = list(garch = values)), auto_unbox = TRUE, digits = NA))
