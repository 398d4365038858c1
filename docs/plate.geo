// A plate of 2 × 1 with a hole. Its left side is called "clamp".
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 2, 1};
Disk(2) = {1, 0.5, 0, 0.2};
BooleanDifference(3) = { Surface{1}; Delete; }{ Surface{2}; Delete; };
Physical Surface("plate") = {3};
Physical Curve("clamp") = Curve In BoundingBox{-0.01, -0.01, -0.01, 0.01, 1.01, 0.01};
Mesh.MeshSizeMax = 0.1;
