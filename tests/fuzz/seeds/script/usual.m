function f
% c
graph = [0 1 0; ...
 0 0 -2.5
 1 0 0];
unknowns = graph ~= 0; unknowns(1,2) = 0;
excited = [1 0 0]';
measured = ones(3,1);
node_ids = {'a','b''',['c' char(10)]};
known_gains = {1, 2, '1/3'};
plot(graph)
end
