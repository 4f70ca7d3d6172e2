# Johnson's SU law in rugarch: its functions, a plain fit, and GARCH fits under it.
suppressMessages(library(rugarch))
# The first days are wild, and would show mainly how differently the recursions start.
x <- jsonlite::fromJSON(commandArgs(TRUE)[1])$market[-(1:10)]

p <- c(1e-6, 0.01, 0.4, 0.95)
quantiles <- qdist("jsu", p, mu = 1, sigma = 2, skew = -0.7, shape = 1.3)
points <- cbind(p, quantiles, ddist("jsu", quantiles, mu = 1, sigma = 2, skew = -0.7, shape = 1.3))
plain <- fitdist("jsu", x)

fit <- function(model, theirs) {
  result <- ugarchfit(ugarchspec(list(model = theirs), list(armaOrder = c(0, 0)), "jsu"), x, solver = "hybrid")
  forecast <- ugarchforecast(result, n.ahead = 1)
  list(
    model = model, params = as.list(coef(result)), standardErrors = as.list(result@fit$matcoef[, 2]),
    logLikelihood = likelihood(result), valueAtRisk = -quantile(forecast, 0.01)[1]
  )
}
packages <- list(
  `skewed-dists` = list(points = unname(points), params = as.list(plain$pars), logLikelihood = -tail(plain$values, 1)),
  garch = list(fits = list(fit("garch", "sGARCH"), fit("gjr", "gjrGARCH")))
)
cat(jsonlite::toJSON(list(version = paste("rugarch", packageVersion("rugarch")), packages = packages), auto_unbox = TRUE, digits = NA))
