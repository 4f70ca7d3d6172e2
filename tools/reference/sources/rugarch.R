# Fits and forecasts with and without variance regressors, from rugarch.
suppressMessages(library(rugarch))
data <- jsonlite::fromJSON(commandArgs(TRUE)[1])
# The first days are wild, and would show mainly how differently the recursions start.
x <- data$market[-(1:10)]
range <- data$marketRanges[-(1:10)]

# rugarch's row t acts on day t, so it is given the day before's value.
fit <- function(model, theirs, dist, regressors, future) {
  regressors <- as.matrix(regressors)
  lagged <- rbind(colMeans(regressors), regressors[-length(x), , drop = FALSE])
  spec <- ugarchspec(
    list(model = theirs, external.regressors = lagged), list(armaOrder = c(0, 0)), if (dist == "t") "std" else "norm",
    start.pars = list(vxreg1 = 0.1, beta1 = 0.8)
  )
  result <- ugarchfit(spec, x, solver = "hybrid")
  ahead <- rbind(regressors[length(x), ], future)
  forecast <- ugarchforecast(result, n.ahead = nrow(ahead), external.forecasts = list(vregfor = ahead))
  list(
    model = model, dist = dist, params = as.list(coef(result)), sampledVolatility = as.vector(sigma(result))[c(501, 2201)],
    volatility = I(as.vector(sigma(forecast)))
  )
}
fits <- list(
  fit("garch", "sGARCH", "t", range^2, cbind(c(4, 9, 1))),
  fit("gjr", "gjrGARCH", "normal", range^2, cbind(c(4, 9, 1))),
  fit("egarch", "eGARCH", "normal", cbind(log(range), range), NULL),
  fit("aparch", "apARCH", "normal", range^2, NULL)
)

# Its conventions without regressors, for docs/migrating.md.
plain <- function(model, theirs, dist, name) {
  result <- ugarchfit(ugarchspec(list(model = theirs), list(armaOrder = c(1, 0)), name), x, solver = "hybrid")
  forecast <- ugarchforecast(result, n.ahead = 10)
  list(
    model = model, dist = dist, params = as.list(coef(result)), logLikelihood = likelihood(result), aic = infocriteria(result)[1],
    firstVolatility = as.vector(sigma(result))[1], meanSquare = mean(residuals(result)^2),
    mean = as.vector(fitted(forecast)), volatility = as.vector(sigma(forecast)), valueAtRisk = -quantile(forecast, 0.01)[1]
  )
}
plainFits <- list(plain("garch", "sGARCH", "t", "std"), plain("gjr", "gjrGARCH", "skew-t", "sstd"), plain("egarch", "eGARCH", "t", "std"))

version <- paste("rugarch", packageVersion("rugarch"))
cat(jsonlite::toJSON(list(version = version, packages = list(garch = list(regressorFits = fits, plainFits = plainFits))), auto_unbox = TRUE, digits = NA))
