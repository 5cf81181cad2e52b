% A network from Netident. Row i, column j is the edge from node j to node i.
graph = [0 0 0 0;
         1 0 0 0;
         0 1 1 0;
         0 0 1 0];
unknowns = [0 0 0 0;
            1 0 0 0;
            0 0 1 0;
            0 0 0 0];
excited = [1 0 1 0]';
measured = [0 1 1 0]';
node_ids = {
    '1'
    'tank 2'
    '3'
    '4'
};
node_labels = {
    'Pump'
    ['Débit <水>' char(10) '' char(7) '_x0001_']
    '3'
    '4'
};
% Row, column and exact gain of known edges. The four variables above do not say this.
known_gains = {
    3, 2, '-1/3'
};
