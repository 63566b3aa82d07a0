#!/bin/sh
# Encodes a message, damages 28 of the codeword's 64 symbols, and gets the message back.
set -eu
hermitian=${HERMITIAN:-hermitian}
code=hermitian:q=4,m=15

echo 3 1 4 1 5 9 2 6 5 3 |
    "$hermitian" encode --code $code |
    "$hermitian" corrupt --code $code --errors 28 |
    "$hermitian" decode --code $code
