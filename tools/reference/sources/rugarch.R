# Fits and forecasts with variance regressors, from rugarch.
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

version <- paste("rugarch", packageVersion("rugarch"))
cat(jsonlite::toJSON(list(version = version, packages = list(garch = list(regressorFits = fits))), auto_unbox = TRUE, digits = NA))
