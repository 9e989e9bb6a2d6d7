import { type Message, say } from '../../engine/message.ts';

/** The store is there but can't be used. Unlike a refusal, it says nothing about the input. */
export class StoreError extends Error {
  override readonly name = 'StoreError';
  readonly words: Message;

  constructor(words: Message, options?: ErrorOptions) {
    super(say(words), options);
    this.words = words;
  }
}
