import { LIMITS } from '../../engine/limits.ts';
import { Refusal } from '../../engine/refusal.ts';
import { FILE } from './messages.ts';

const DIGITS_A_FLOAT_KEEPS = 15;
const NUMBER = /-?\d+(\.\d+)?([eE][+-]?\d+)?/y;

function endOfString(text: string, start: number): number {
  let index = start + 1;
  while (index < text.length && text[index] !== '"') index += text[index] === '\\' ? 2 : 1;
  return index;
}

/** Refuses deep nesting, and quotes any number that a binary float would change. */
function guarded(text: string): string {
  let result = '';
  let copied = 0;
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if (character === '"') index = endOfString(text, index);
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > LIMITS.jsonDepth) {
      throw new Refusal('too-large', FILE.jsonTooDeep({ most: LIMITS.jsonDepth }));
    } else if (character === '-' || (character >= '0' && character <= '9')) {
      NUMBER.lastIndex = index;
      const number = NUMBER.exec(text)?.[0] ?? character;
      if (number.length > DIGITS_A_FLOAT_KEEPS || /[eE][+-]?\d{3}/.test(number)) {
        result += `${text.slice(copied, index)}"${number}"`;
        copied = index + number.length;
      }
      index += number.length - 1;
    }
  }
  return result + text.slice(copied);
}

export function parseJson(text: string): unknown {
  const safe = guarded(text.replace(/^\uFEFF/, ''));
  try {
    return JSON.parse(safe);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    throw new Refusal('invalid-input', FILE.notJson({ libraryText: message.slice(0, 120), position }));
  }
}
