# Turns the output of go test -cover into a line for each package. Other lines, such as failures, pass through.
/coverage: \[no statements\]|\[no test files\]/ { next }

/^(ok|\t).*coverage: [0-9.]+% of statements/ {
  package = $1 == "ok" ? $2 : $1
  sub(/^chargesim\.dev\/chargesim\//, "", package)
  match($0, /[0-9.]+%/)
  printf "%6s  %s\n", substr($0, RSTART, RLENGTH), package
  next
}

{ print }
