# Fits and distribution values from fGarch, sn and evd.
suppressMessages({ library(fGarch); library(sn); library(evd) })
data <- jsonlite::fromJSON(commandArgs(TRUE)[1])

garch <- function(formula, dist, options) {
  fit <- garchFit(formula, data$market, cond.dist = dist, trace = FALSE, algorithm = "nlminb+nm")
  list(options = options, params = as.list(coef(fit)), standardErrors = as.list(fit@fit$se.coef), nextVolatility = predict(fit, 1)$standardDeviation)
}
fits <- list(
  garch(~ garch(1, 1), "snorm", list(dist = "skew-normal")),
  garch(~ garch(1, 1), "sged", list(dist = "skew-ged")),
  garch(~ arma(1, 1) + garch(1, 1), "std", list(ar = 1, ma = 1, dist = "t")),
  garch(~ arma(0, 2) + garch(2, 1), "sstd", list(ma = 2, archLags = 2, dist = "skew-t"))
)

p <- c(1e-6, 0.01, 0.4, 0.95)
points <- function(d, q, ...) { x <- q(p, ...); cbind(p, x, d(x, ...)) }
law <- function(fit) list(params = as.list(fit$par), logLikelihood = -fit$objective)
skewT <- sstdFit(data$skewed)
azzalini <- selm(data$skewed ~ 1)
laws <- list(
  "skew-normal" = points(dsnorm, qsnorm, mean = 1, sd = 2, xi = 1.7),
  "skew-t" = points(dsstd, qsstd, mean = 1, sd = 2, nu = 4.5, xi = 1.7),
  "skew-ged" = points(dsged, qsged, mean = 1, sd = 2, nu = 1.3, xi = 1.7),
  azzalini = cbind(-1:4, psn(-1:4, 1, 2, 3), dsn(-1:4, 1, 2, 3)),
  fits = list(
    t = law(stdFit(data$returns)), ged = law(gedFit(data$returns)),
    "skew-normal" = law(snormFit(data$skewed)), "skew-ged" = law(sgedFit(data$skewed)),
    "skew-t" = list(params = as.list(skewT$estimate), logLikelihood = -skewT$minimum),
    azzalini = list(
      params = setNames(as.list(coef(azzalini, "DP")), c("location", "scale", "alpha")), logLikelihood = azzalini@logL,
      standardErrors = sqrt(diag(vcov(azzalini, "DP")))
    )
  )
)

losses <- -data$market
control <- list(reltol = 1e-14)
tail <- fpot(losses, 2, control = control)
interval <- function(fit, name) {
  invisible(capture.output(curve <- profile(fit, which = name, mesh = fit$std.err[name] / 40)))
  as.vector(confint(curve))
}
# With one observation a period, the 1,000-period return level is the VaR at 0.999.
quantile <- fpot(losses, 2, npp = 1, mper = 1000, control = control)
pot <- list(
  estimate = as.list(tail$estimate), standardErrors = as.list(tail$std.err), logLikelihood = -tail$deviance / 2,
  shapeInterval = interval(tail, "shape"), valueAtRisk = c(quantile$estimate[["rlevel"]], interval(quantile, "rlevel"))
)

version <- paste(sapply(c("fGarch", "sn", "evd"), function(name) paste(name, packageVersion(name))), collapse = ", ")
packages <- list(garch = list(fits = fits), "skewed-dists" = laws, "evt-pot" = pot)
cat(jsonlite::toJSON(list(version = version, packages = packages), auto_unbox = TRUE, digits = NA))
