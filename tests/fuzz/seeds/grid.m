function mpc = grove
mpc.bus = [ 1 3 0; 2, 1, 0
  3 1 ... more
  0; 4 4 0 ];
%{
mpc.branch = [ 1 3 ];
%}
mpc.branch = [  % fbus tbus r x b rateA rateB rateC ratio angle status
	1	2	0	0.1	0	50	0	0	0	0	1;
	2	3	0	0.1	0	0	0	0	0	0	1;
	1	3	0	0.1	0	50	0	0	0	0	0;
	3	4	0	0.1	0	50	0	0	0	0	1;
];
