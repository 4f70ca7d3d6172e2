# Times one job in an R peer. Reads doubles on standard input; prints the median time and the answer as JSON.
x <- readBin(file("stdin", "rb"), "double", 1e7)
jobs <- list(
  gpd = list(package = "evd", repeats = 200, run = function() evd::fpot(x, 0)$estimate),
  medcouple = list(package = "robustbase", repeats = 1, run = function() robustbase::mc(x, doScale = FALSE))
)
job <- jobs[[commandArgs(TRUE)[1]]]
answer <- job$run()
seconds <- replicate(3, system.time(for (i in seq_len(job$repeats)) job$run())[["elapsed"]])
cat(sprintf(
  '{"ms": %f, "answer": [%s], "version": "%s %s"}\n',
  1000 * median(seconds) / job$repeats, paste(sprintf("%.17g", answer), collapse = ", "), job$package, packageVersion(job$package)
))
