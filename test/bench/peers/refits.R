# Rolling GARCH(1,1) fits over the last DAYS days, every EVERY-th of them: refits.R PACKAGE PRICES DAYS EVERY
# The time is scaled up to all DAYS.
arguments <- commandArgs(trailingOnly = TRUE)
package <- arguments[1]
days <- as.integer(arguments[3])
suppressMessages(library(package, character.only = TRUE))
returns <- 100 * diff(log(read.csv(arguments[2])$Close))
ends <- seq(length(returns) - days, length(returns) - 1, by = as.integer(arguments[4]))

fit <- if (package == "tseries") {
  function(window) garch(window, trace = FALSE)
} else {
  function(window) garchFit(~ garch(1, 1), data = window, trace = FALSE)
}
invisible(suppressWarnings(fit(returns[1:735])))
seconds <- system.time(for (end in ends) suppressWarnings(fit(returns[(end - 734):end])))[["elapsed"]]
cat(sprintf('{"ms": %f}\n', 1000 * seconds * days / length(ends)))
