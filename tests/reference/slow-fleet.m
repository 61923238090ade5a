function mpc = slow_fleet
% An invented fleet on two buses. The study gives it ramps of 4% an hour, which join all the hours of the day.
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  1 3 0 0 0 0 1 1 0 220 1 1.1 0.9;
  2 1 900 0 0 0 1 1 0 220 1 1.1 0.9;
];
mpc.gen = [
  1 0 0 50 -50 1 100 1 500 50;
  1 0 0 50 -50 1 100 1 400 40;
  2 0 0 50 -50 1 100 1 300 0;
];
mpc.branch = [
  1 2 0 0.05 0 0 0 0 0 0 1 -360 360;
];
mpc.gencost = [
  2 0 0 2 18 0;
  2 0 0 2 27 0;
  2 0 0 2 70 0;
];
