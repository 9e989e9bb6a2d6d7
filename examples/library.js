import { check, quote } from 'tarifario';
import { shippedCatalog } from 'tarifario/files';

const catalog = await shippedCatalog();
const reading = { distributor: 'edenor', category: 'T1-R', month: '2018-02', kwh: '150' };

/** @type {import('tarifario').Bill} */
const bill = quote(reading, catalog);
console.log(bill.subtotal);

// What R2's prices would give: 50.65 + 150 x 1.487.
const { verdict, difference, findings } = check({ reading, billed: { subtotal: '273.70' } }, catalog);
console.log(verdict, difference, findings[0]?.cause);
