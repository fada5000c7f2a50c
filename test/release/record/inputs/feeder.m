function mpc = feeder
% A made-up street with two buses behind its source.
mpc.version = '2';
mpc.baseMVA = 1;
mpc.bus = [
	1	3	0	0	0	0	1	1	0	0.4	1	1.1	0.9;
	2	1	0.010	0.002	0	0	1	1	0	0.4	1	1.1	0.9;
	3	1	0.010	0.002	0	0	1	1	0	0.4	1	1.1	0.9;
];
mpc.gen = [
	1	0	0	10	-10	1	1	1	10	0;
];
mpc.branch = [
	1	2	0.2	0.1	0	0.1	0	0	0	0	1	-360	360;
	2	3	0.2	0.1	0	0.1	0	0	0	0	1	-360	360;
];
