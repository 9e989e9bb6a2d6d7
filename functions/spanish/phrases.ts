import type { RefusalCode } from '../../engine/refusal.ts';

export const CODE_PHRASES: Record<RefusalCode, string> = {
  'invalid-input': 'Hay un dato mal escrito',
  'missing-field': 'Falta un dato',
  'unknown-field': 'Hay un campo desconocido',
  'inconsistent-reading': 'Los datos no concuerdan entre sí',
  'unknown-distributor': 'La distribuidora no existe',
  'unknown-category': 'La tarifa no existe',
  'no-tariff': 'No hay cuadro tarifario para esos días',
  'missing-price': 'Al cuadro tarifario le falta un precio',
  'invalid-sheet': 'La planilla de precios tiene un error',
  'illustrative-tariff': 'Los precios son inventados o están sin confirmar',
  'incomplete-tariff': 'Al cuadro tarifario le falta un cargo',
  'impossible-reading': 'La lectura no puede ser cierta',
  'no-history': 'La cuenta no tiene historia para estimar',
  'bill-cancelled': 'La factura está anulada',
  'job-cancelled': 'El trabajo fue cancelado',
  'job-running': 'El trabajo sigue en curso',
  forbidden: 'No se atiende en esta dirección',
  'payment-conflict': 'La referencia ya se usó en otro pago',
  'opening-balance-conflict': 'La cuenta ya tiene otro saldo inicial',
  'unclear-column': 'No está claro qué es una columna',
  'already-billed': 'Esos días ya están facturados',
  'reserve-changed': 'La potencia de reserva no puede cambiar dentro de su año',
  'distributor-mismatch': 'Los datos son de otra distribuidora',
  'invalid-file': 'No se puede leer el archivo',
  'invalid-row': 'No se puede leer la fila',
  'ambiguous-number': 'Un número se puede leer de dos maneras',
  'ambiguous-date': 'Una fecha se puede leer de dos maneras',
  'incomplete-intervals': 'Faltan o sobran intervalos',
  'too-large': 'Se superó un límite de tamaño',
  'not-found': 'No se encontró',
  unauthorized: 'Falta la autorización',
  'method-not-allowed': 'La ruta no admite ese método',
};

/** One sentence a line. Each {} of the English is $1, $2 and so on in the Spanish. The first that fits is taken. */
const TABLE = `
{} is missing. = Falta $1.
{} is missing, and {} needs it. = Falta $1, que la tarifa $2 necesita.
{} is missing: give month, or previousDate and currentDate. = Falta $1: indique el mes, o las dos fechas de lectura.
{} is missing: give both meter reads. = Falta $1: indique las dos lecturas del medidor.
{} is missing: a meter change needs both reads of each meter. = Falta $1: un cambio de medidor necesita las dos lecturas de cada uno.
account is missing: a bill is issued to an account. = Falta la cuenta.
month is missing: a prepaid top-up belongs to a calendar month. = Falta el mes de la recarga.
{} is not a known field. = El campo $1 no existe.
Did you mean {}? = ¿Quiso decir $1?
Valid ones: {}. = Valores válidos: $1.
{} must be a plain number such as {}, but is {}. = $1 debe ser un número, pero es $3.
{} must be a number, but is {}. = $1 debe ser un número, pero es $2.
{} must be a number with all its digits, but is {}. = $1 perdió dígitos: es $2.
{} must not be negative, but is {}. = $1 no puede ser negativo, pero es $2.
{} must be above zero, but is {}. = $1 debe ser mayor que cero, pero es $2.
{} must be in whole cents, but is {}. = $1 lleva como mucho dos decimales, pero es $2.
{} must be a real date{}, but is {}. = $1 debe ser una fecha válida, pero es $3.
{} must be a date{}, but is {}. = $1 debe ser una fecha, pero es $3.
{} must be a month{}, but is {}. = $1 debe ser un mes, pero es $3.
{} must be one of {}, but is {}. = $1 debe ser uno de estos valores: $2. Es $3.
{} must be true or false, but is {}. = $1 debe ser sí o no, pero es $2.
{} must not be empty, but is {}. = $1 no puede estar vacío.
{} must not hold control characters, but is {}. = $1 tiene caracteres de control: $2.
{} must not hold an invisible character, but is {}. = $1 tiene un carácter invisible: $2.
{} must have at most {} characters{}. = $1 puede tener como mucho $2 caracteres.
account {} holds an invisible character. = La cuenta $1 tiene un carácter invisible.
Type it again. = Escríbala de nuevo.
distributor {} is unknown. = La distribuidora $1 no existe.
distributor is {}, but this request is for {}. = La distribuidora es $1, pero el pedido es para $2.
category {} is unknown for {}. = La tarifa $1 no existe en $2.
jurisdiction {} is not one of {}'s. = La jurisdicción $1 no es de $2.
No table of {} covers {} to {} ({}). = Ningún cuadro tarifario de $1 cubre del $2 al $3.
No table of {} covers {} ({}). = Ningún cuadro tarifario de $1 cubre el $2.
Import one for those days. = Importe uno para esos días.
The table {} has no prices for category {}. = El cuadro $1 no tiene precios para la tarifa $2.
It has: {}. = Tiene: $1.
The prices of {} are illustrative. = Los precios de $1 son inventados.
The prices of {} are unconfirmed. = Los precios de $1 están sin confirmar.
To issue on them, give {} ({} in the API). = Para emitir con ellos, use $1 ($2 en la API).
The prices of {} lack the charge {}. = A los precios de $1 les falta el cargo $2.
Load it, or give {} ({} in the API). = Cárguelo, o use $1 ($2 en la API).
Give either month, or previousDate and currentDate, not both. = Indique el mes o las dos fechas, no ambos.
currentDate ({}) must be after previousDate ({}). = La fecha actual ($1) debe ser posterior a la anterior ($2).
currentDate is more than {} days after previousDate. = Entre las dos fechas hay más de $1 días.
{} ({}) is below {} ({}). = La lectura $1 ($2) es menor que $3 ($4).
If the meter was changed, give removedMeterRead and installedMeterRead. = Si se cambió el medidor, indique la lectura de retiro y la de instalación.
Only if the register rolled over, give meterDigits. = Solo si el medidor dio la vuelta, indique sus dígitos.
A read has more digits than meterDigits ({}). = Una lectura tiene más de $1 dígitos.
kwh is {}, but previousRead and currentRead give {}. = El consumo es $1, pero las lecturas dan $2.
{} is {}, but the bands don't add up to it: {} is {}. = $1 es $2, pero las bandas ($3) suman $4.
kw is {}, but the higher of kwPeak and kwOffPeak is {}. = La demanda es $1, pero la mayor de sus bandas es $2.
multiplier applies to previousRead and currentRead, which are missing. = El multiplicador se aplica a las lecturas, que faltan.
Give them, or kwh alone. = Indíquelas, o solo el consumo.
From {} to {} the register would have rolled over by {}, much of a whole turn. = De $1 a $2 el medidor habría dado la vuelta, con un avance de $3.
If the meter wasn't read, give readingType unread. = Si no se leyó el medidor, indique el tipo de lectura «sin lectura».
{} kW can give at most {} kWh in these days, not {}. = $1 kW dan como mucho $2 kWh en esos días, no $3.
The multiplier doesn't apply to kw: give the demand already multiplied. = El multiplicador no se aplica a la demanda: indíquela ya multiplicada.
To bill it as it is, mark it confirmed. = Para facturarla así, márquela como confirmada.
previousRead ({}) goes back over energy that is billed, up to the read {}. = La lectura anterior ($1) repite energía ya facturada, hasta la lectura $2.
currentRead ({}) runs over energy that is billed, from the read {}. = La lectura actual ($1) repite energía ya facturada, desde la lectura $2.
An unread meter has no {}. = Un medidor sin lectura no lleva $1.
Leave it empty, or change readingType. = Déjelo vacío, o cambie el tipo de lectura.
An unread meter is estimated from its account's history, so it can be issued but not quoted. = Un medidor sin lectura se estima al emitir, con la historia de su cuenta.
The account has no read period to estimate from. = La cuenta no tiene ningún período leído para estimar.
Give kwh, with readingType estimated. = Indique el consumo, como lectura estimada.
{} to {} is billed already, by bill {}, from another reading. = Del $1 al $2 ya está facturado, en la factura $3, con otra lectura.
{} to {} is billed already, by bill {}. = Del $1 al $2 ya está facturado, en la factura $3.
To change it, send a correction, or cancel that bill. = Para cambiarla, envíe una corrección, o anule esa factura.
Correct both bills together, or cancel that one. = Corrija las dos facturas juntas, o anule esa.
Note {} corrected it to this one. = La nota $1 ya la corrigió con esta lectura.
Some of those kWh of the month were sold already, by bill {}. = Parte de esos kWh del mes ya se vendió, en la factura $1.
The account has no bill for those days to correct. = La cuenta no tiene factura de esos días para corregir.
Issue the reading instead, and cancel any bill that it replaces. = Emita la lectura, y anule la factura a la que reemplace.
Issue the reading instead. = Emita la lectura.
The account has no bill or note {}. = La cuenta no tiene la factura o nota $1.
The account has no bill {}. = La cuenta no tiene la factura $1.
Bill {} is cancelled. = La factura $1 está anulada.
Bill {} is for {} to {}, and the corrected reading has none of those days. = La factura $1 es del $2 al $3, y la lectura corregida no tiene ninguno de esos días.
It goes with row {}, of the same account, which was refused. = Va junto con la fila $1, de la misma cuenta, que fue rechazada.
kwReserved is {} kW until {} ({}), so it can't be {}. = La potencia de reserva es de $1 kW hasta el $2, y no puede cambiar antes.
The account {} has no bills, and isn't in the register. = La cuenta $1 no tiene facturas, ni está en el padrón.
The account isn't in the register. = La cuenta no está en el padrón.
Row {} has the same account, with another {}. = La fila $1 tiene la misma cuenta, con otro valor de $2.
Leave one row for each account. = Deje una sola fila por cuenta.
account can't be cleared: it says whose row this is. = La cuenta no se puede borrar: dice de quién es la fila.
That value is in the register: give another, or - to clear it. = Ese valor está en el padrón: indique otro, o - para borrarlo.
exemptFrom: there is no levy {}. = exemptFrom: no existe el impuesto o recargo $1.
{} in the table {} has no components, so it can bill only supply "regulated", not {}. = La tarifa $1 del cuadro $2 no tiene componentes, y solo sirve para el suministro "regulated", no para $3.
{} in the table {} has no {} price for a Gran Cliente's capacity. = La tarifa $1 del cuadro $2 no tiene el precio $3, para la potencia de un Gran Cliente.
initialRead ({}) doesn't fit a meter that returns to zero at {}. = La lectura inicial ($1) no cabe en un medidor que vuelve a cero en $2.
The account opened with a balance of {}, so it can't open with {}. = La cuenta ya tiene un saldo inicial de $1, y no puede tener otro de $2.
Leave openingBalance empty, and import the difference as a payment, with reversal if more is owed. = Deje vacío el saldo, e importe la diferencia como un pago, con reversión si se debe más.
The balance is not recorded: the account has bills or payments, which it may count already. = El saldo no se registra: la cuenta tiene facturas o pagos, que ese saldo puede incluir.
If it is from before them all, give its day as openingBalanceDate. = Si es anterior a todos ellos, indique su día en la columna "fecha del saldo".
Two columns give different balances. = Dos columnas dan saldos distintos.
Leave one out with --ignore "HEADING" (layout in the API). = Excluya una con --ignore "ENCABEZADO" (layout en la API).
The reference {} is recorded already, with another account, date or amount. = La referencia $1 ya está registrada, con otra cuenta, fecha o importe.
{} has no bills in {}. = $1 no tiene facturas de $2.
{} kWh is far from the {} that the last periods would give. = $1 kWh está lejos de los $2 que darían los últimos períodos.
This new account looks like {}. = Esta cuenta nueva se parece a $1.
It has no jurisdiction, and so no taxes. = No tiene jurisdicción, y por eso no lleva impuestos.
{} kW is outside the range of {}. = $1 kW está fuera del rango de la tarifa $2.
previousRead ({}) is not the last read billed, {}. = La lectura anterior ($1) no es la última facturada, $2.
The days from {} to {} are not billed. = Los días del $1 al $2 quedan sin facturar.
Its injected energy has no price, and so no credit. = Su energía inyectada no tiene precio, y por eso no genera crédito.
Bill {}, of this same reading, was cancelled. = La factura $1, de esta misma lectura, fue anulada.
This changes bill {} too. = Esto también cambia la factura $1.
The second half of the reading of {} is not billed. = La segunda mitad de la lectura del $1 no está facturada.
Issue it with instalment 2. = Emítala como mitad 2.
The estimate up to {} is not settled. = La estimación hasta el $1 queda sin ajustar.
If this use includes its days, give the date of the last actual read as previousDate. = Si este consumo incluye esos días, indique como fecha anterior la de la última lectura real.
Otherwise correct that bill. = Si no, corrija esa factura.
capacityFromDistributor is for a Gran Cliente, but supply is regulated. = capacityFromDistributor es para un Gran Cliente, pero el cliente es regulado.
The last bill had {}, and this one has {}. = La última factura tenía $1, y esta tiene $2.
The cancelled bill had {}, and this one has {}. = La factura anulada tenía $1, y esta tiene $2.
The halves of the reading of {} were billed from other figures. = Las mitades de la lectura del $1 se facturaron con datos distintos.
Correct either, to mend both. = Corrija una, y se corrigen las dos.
previousRead is missing: the last bill ends on {}, and this row doesn't start there. = Falta la lectura anterior: la última factura termina el $1, y esta fila no empieza ahí.
Give previousRead, or currentDate alone. = Indique la lectura anterior, o solo la fecha actual.
The other half was billed from other figures, and is mended to these. = La otra mitad se facturó con otros datos, y se corrige con estos.
It bills days from before the customer moved in, on {}. = Factura días anteriores al alta del cliente, del $1.
Bill {} still has {}. = La factura $1 todavía tiene $2.
If that is wrong too, correct it. = Si también está mal, corríjala.
It is due on {}, before its issue on {}. = Vence el $1, antes de su emisión, del $2.
The kWh are fewer than those billed for a part of the same days. = El consumo es menor que el ya facturado por una parte de esos mismos días.
{} can't be removed. = $1 no se puede quitar.
Give it, or leave it empty. = Indíquelo, o déjelo vacío.
currentDate is missing: the account has several periods this month. = Falta la fecha actual: la cuenta tiene varios períodos en ese mes.
The supply ended on {}. = El suministro terminó el $1.
Can't read {}: there is no such file. = No existe el archivo $1.
The file is empty. = El archivo está vacío.
The file has no readings. = El archivo no tiene lecturas.
The file has no rows. = El archivo no tiene filas.
The file has no header row. = El archivo no tiene fila de encabezados.
It needs headings such as {} ({}). = Necesita encabezados como $2.
The row has {} field{}, but the header has {}. = La fila tiene $1 campos, pero el encabezado tiene $3.
A value that holds the separator, such as 1,5, must be in quotes. = Un valor que contiene el separador, como 1,5, va entre comillas.
The columns {} and {} both mean {}. = Las columnas $1 y $2 son las dos $3.
The column {} isn't known, and looks like a multiplier. = La columna $1 no se conoce, y parece un multiplicador.
The column {} isn't known, and looks like a unit. = La columna $1 no se conoce, y parece una unidad.
The column {} isn't known, and looks like a tax status. = La columna $1 no se conoce, y parece la condición frente al IVA.
The column {} isn't known, and looks like a date. = La columna $1 no se conoce, y parece una fecha.
The column {} isn't known, and looks like {}. = La columna $1 no se conoce, y podría cambiar el importe.
The column "Factor" may be a power factor, not a multiplier. = La columna "Factor" puede ser un factor de potencia, no un multiplicador.
Say which field it is with {}, or leave it out with {} (layout in the API). = Indique qué campo es con --column "ENCABEZADO=CAMPO", o déjela afuera con --ignore "ENCABEZADO".
Choose one with {} (layout in the API). = Elija una con $1.
None of {} is known: {}. = No se conoce ninguno de estos: $1. Indíquelos con --column "ENCABEZADO=CAMPO".
Name its columns by number, {}. = Indique sus columnas por número, como en --no-header --column 1=CAMPO.
The file has no column {}. = El archivo no tiene la columna $1.
The workbook has no sheet {}. = El libro no tiene la hoja $1.
Sheets read: {}. = Hojas leídas: $1.
Ignored sheets: {}. = Hojas ignoradas: $1.
To choose, give --sheet. = Para elegir, use --sheet.
Row numbers go on in the sheet {}: subtract {} to find a row there. = La numeración de las filas sigue en la hoja $1: reste $2 para encontrar una.
Row {} is hidden or filtered out, and is read all the same, as is any other. = La fila $1 está oculta o filtrada, y se lee igual, como cualquier otra.
{} holds the spreadsheet's error {}. = $1 tiene el error de planilla $2.
Mend its formula. = Corrija su fórmula.
account {} looks like a totals row. = La cuenta $1 parece una fila de totales.
Remove the row, or rename the account. = Quite la fila, o cambie el nombre de la cuenta.
month is {}, which doesn't agree with the reading dates. = El período $1 no concuerda con las fechas de lectura.
Give the energy sent back apart, as kwhInjected. = Indique aparte la energía inyectada.
{} is ambiguous: it could be {} or {}, and {}. = $1 es ambiguo: puede ser $2 o $3.
{} is ambiguous: {}. = $1 puede leerse con el día o con el mes primero.
Give {} or {} ({} in the API). = Use $1 o $2 ($3 en la API).
Dates are read day first: {} is {}. = Las fechas se leen con el día primero: $1 es $2.
If that is wrong, give {}. = Si no es así, use $1.
This is an old .xls file, or one with a password. = Es un archivo .xls antiguo, o tiene contraseña.
Save it as xlsx or CSV. = Guárdelo como xlsx o CSV.
This is an .ods file: save it as xlsx or CSV. = Es un archivo .ods: guárdelo como xlsx o CSV.
Ignored columns: {}. = Columnas ignoradas: $1.
The header is row {}. = El encabezado es la fila $1.
The rows above it are taken as titles. = Las filas de arriba se toman como títulos.
Row {} is a totals row, and is skipped, as is any other. = La fila $1 es de totales, y se omite, como cualquier otra.
{} {} was stored as a {}, and may have lost digits or leading zeros. = $1 $2 no se guardó como texto, y puede haber perdido dígitos o ceros.
Format the column as text. = Dé formato de texto a la columna.
Format the column as a number. = Dé formato de número a la columna.
This takes at most {} rows at once. = Se admiten como mucho $1 filas por vez.
Split the file. = Divida el archivo.
There is no such route. = La ruta no existe.
There is no job {}. = No existe el trabajo $1.
The ledger of {} has no run {}. = El libro de $1 no tiene la emisión $2.
The run is still going. = La emisión sigue en curso.
Stop it first, or let it end. = Deténgala primero, o espere a que termine.
This run was undone. = Esta emisión fue anulada.
Issue the reading in a new one. = Emita la lectura en una nueva.
Give --run, or both --account and --bill. = Indique --run, o bien --account y --bill.
`;

export const PHRASES = TABLE.trim()
  .split('\n')
  .map((line) => line.split(' = ') as [english: string, spanish: string]);
