import { scratchFile } from './processes.ts';

export const undoing = (id, distributor = 'edenor') => [
  'cancel',
  '--distributor',
  distributor,
  '--run',
  id,
  '--reason',
  'Error',
];
export const readings = (...rows) => scratchFile(`distributor,category,account,month,kwh\n${rows.join('\n')}\n`);
export const home = (account, month = '2018-02') => `edenor,T1-R,${account},${month},150`;
export const idIn = ({ stderr }) => /^Run id: (\w+)$/m.exec(stderr)?.[1];
