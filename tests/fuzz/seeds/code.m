clear; k = 2;
mpc.bus = [1 3 0 1; 2 1 100 + 20 -4; 3 4 9/sqrt(3) 'a'];
mpc.gen = [2 -1 0 0 0 1 100 1 0 -8];
mpc.branch = [1 2; [2; 3]'];
mpc.switch = [1 2 0 0 1 5 1];
[PQ, PV] = idx_bus;
mpc.bus(:, [PD, QD]) = mpc.bus(1:end, 3:4) ./ k^-1;
if k, mpc.bus(1, :) = 1:4; elseif x, return; else, mpc = f(mpc); end
for i = 1:2, k = [k k; k k]; end
