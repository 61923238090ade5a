/** Three buses with gaps in their numbers. The tables' first rows are on lines 5, 10, 14 and 19. */
export const smallCase = `function mpc = small
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  1 3 0 0 0 0 1 1 0 20 1 1.1 0.9;
  5 1 90 30 2 0 2 1 0 20 1 1.1 0.9;
  9 2 -10 0 0 0 2 1 0 20 1 1.1 0.9;
];
mpc.gen = [
  1 0 0 Inf -Inf 1 100 1 250 10 0 0 0 0 0 0 0 5 40 0 0;
  9 0 0 NaN NaN 1 100 0 Inf 0 0 0 0 0 0 0 0 0 0 0 0;
];
mpc.branch = [
  1 5 0 0.1 0 150 0 0 0 0 1 -360 360;
  5 9 0 -0.2 0 0 0 0 0.95 -3 1 -30 0;
  1 9 0 0 0 Inf 0 0 0 0 0 0 0;
];
mpc.gencost = [
  2 0 0 3 0.11 5 150 0;
  1 0 0 2 0 0 50 1000;
];
`;
