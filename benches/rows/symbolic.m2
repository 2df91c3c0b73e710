needsPackage "SymbolicPowers"
S = QQ[x_1..x_7]
print toString ideal mingens symbolicPower(monomialIdeal apply(7, i -> S_i*S_((i + 1) % 7)), 8)
