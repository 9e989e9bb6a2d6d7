import type { Message } from '../../engine/message.ts';
import { say } from '../../engine/message.ts';

export type Notify = (message: Message) => void;

/** A caller's own listener, which gets the English first, as it always has. */
export type NoticeListener = (notice: string, message: Message) => void;

export const notifying =
  (listener: NoticeListener | undefined): Notify =>
  (message) =>
    listener?.(say(message), message);
