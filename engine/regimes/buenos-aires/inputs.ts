import type * as z from 'zod';
import { Decimal } from '../../decimal.ts';
import { checkShares, inputsHead, symbols } from '../../procedure/inputs.ts';
import { Refusal } from '../../refusal.ts';
import { parse, strict } from '../../schema.ts';
import { SAY } from './messages.ts';

/** The variables of II.6, by tariff. */
const inputsSchema = strict({
  ...inputsHead,
  T1: symbols(
    [
      'VADCf_T1R VADCp_T1 aR_pico peT1p VADE_T1_p aR_resto peT1r VADE_T1_r aR_valle peT1v VADE_T1_v ppT1 TUMA_R1',
      'TUMA_R2 TUMA_R3 TUMA_R4 PERPBT VADPT1_totR VADPT1_totG VADPT1_totAP FCI_T1R VADA_T1 VADCf_T1RE g_RE',
      'TUMA_RE FCI_T1RE ERE_PA VADCf_G g_GBC TUMA_GBC FCI_G EGBC_PA aG_pico aG_resto aG_valle g_GAC TUMA_GAC',
      'g_GE TUMA_GE EGE_PA VADCf_AP aAP_pico aAP_valle TUMA_AP FCI_T1AP',
    ].join(' '),
  ),
  T2: symbols(
    [
      'VADCT2BT ppT2 PERPBT VADPT2BT_tot FCI_T2 VADA_T2 b_T2BT peT2p VADE_T2BT_p aT2_resto aT2_pico aT2_valle',
      'peT2r VADE_T2BT_r peT2v VADE_T2BT_v VADCT2MT PERPMT VADPT2MT_tot b_T2MT VADE_T2MT_p VADE_T2MT_r',
      'VADE_T2MT_v',
    ].join(' '),
  ),
  T3: symbols(
    [
      'VADCT3BT ppT3 PERPBT VADPT3BT_tot FCI_T3 VADA_T3 b_T3BT peT3p VADE_T3BT_p peT3r VADE_T3BT_r peT3v',
      'VADE_T3BT_v VADCT3MT PERPMT VADPT3MT_tot b_T3MT VADE_T3MT_p VADE_T3MT_r VADE_T3MT_v VADCT3AT PERPAT',
      'VADPT3AT_tot b_T3AT VADE_T3AT_p VADE_T3AT_r VADE_T3AT_v',
    ].join(' '),
  ),
  T4: symbols(
    [
      'VADCf_T4 g_T4 VADPT4_tot TUMA_T4 FCI_T4 ET4_PA VADA_T4 VADCpT4 aT4_pico peT4p VADE_T4_p aT4_resto peT4r',
      'VADE_T4_r aT4_valle peT4v VADE_T4_v ppT4 PERPMT',
    ].join(' '),
  ),
  T5: symbols(
    [
      'VADCT5BT CFT ppT5 PERPBT VADPT5BT_tot FCI_T5 VADA_T5 b_T5BT CVT VADE_T5BT_p VADE_T5BT_r VADE_T5BT_v',
      'VADCT5MT PERPMT VADPT5MT_tot b_T5MT VADE_T5MT_p VADE_T5MT_r VADE_T5MT_v VADCT5AT PERPAT VADPT5AT_tot',
      'b_T5AT VADE_T5AT_p VADE_T5AT_r VADE_T5AT_v',
    ].join(' '),
  ),
});
export type BuenosAiresInputs = z.output<typeof inputsSchema>;

const bandsOf = (prefix: string) => [`${prefix}_pico`, `${prefix}_resto`, `${prefix}_valle`];

export function parseBuenosAiresInputs(input: unknown): BuenosAiresInputs {
  const inputs = parse(inputsSchema, input);
  for (const names of [bandsOf('aR'), bandsOf('aG'), ['aAP_pico', 'aAP_valle']]) checkShares('T1', inputs.T1, names);
  checkShares('T2', inputs.T2, bandsOf('aT2'));
  checkShares('T4', inputs.T4, bandsOf('aT4'));
  for (const tariff of ['T1', 'T2', 'T3', 'T4', 'T5'] as const) {
    const [name] =
      Object.entries(inputs[tariff]).find(([symbol, value]) => /^[bg]_/.test(symbol) && new Decimal(value).gt(1)) ?? [];
    if (name) throw new Refusal('invalid-input', SAY.shareAboveOne({ tariff, name }), `${tariff}.${name}`);
  }
  return inputs;
}
