x,y,z
32003
x^3*y^2*z+x*y+y^2*z+z,
x^2*y^2*z+x^2*z^2+x*y^2*z+1
