n = 4; A = sparse(2:n, 1:n-1, 1, n, n);
graph = [A + A' eye(n); zeros(size(A)) 2*A/3];
excited = false(length(graph),1); excited([1 end]) = true;
for i = 1:2, x(i) = 1; end
%{
c
%}
