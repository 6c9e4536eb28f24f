// What passes between ZMail and the program that holds the user's mail account. No password is among it.

export interface AccountDescription {
  /** The user's own address, which goes in the From field. */
  readonly address: string;
  readonly name?: string;
  readonly fetches: boolean;
  readonly sends: boolean;
}

export interface FetchRequest {
  /** Every receipt that earlier batches came with, oldest first, one a line. */
  readonly receipts: string;
}

export interface Batch {
  readonly messages: readonly Uint8Array[];
  /** One line that stands for having these messages. It is absent when nothing new was on the server. */
  readonly receipt?: string;
  /** How many more are waiting. */
  readonly remaining: number;
}

export interface SendRequest {
  readonly recipients: readonly string[];
  /** The whole message, with CR LF. */
  readonly message: Uint8Array;
}

export interface Refusal {
  readonly recipient: string;
  readonly reason: string;
}

export interface MailRoutes {
  "mail/account"(request: null): Promise<AccountDescription>;
  "mail/count"(request: FetchRequest): Promise<number>;
  "mail/fetch"(request: FetchRequest): Promise<Batch>;
  /** Rejects if the message went to nobody for any other reason than a refusal of each. */
  "mail/send"(request: SendRequest): Promise<readonly Refusal[]>;
}

/** Rejects with an error named NoSuchRoute where there is no account. */
export type MailPort = (route: keyof MailRoutes, request: unknown) => Promise<unknown>;
