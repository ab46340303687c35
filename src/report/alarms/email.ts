// Mails an alarm over SMTP.
import { readFileSync, statSync } from 'node:fs'
import type { Mailbox, Smtp } from '../../suite/settings/alarms'
import { reasonOf } from '../../system/http'
import { type News, noticeOf, oneLine, plainText } from './notice'
import { html } from './pages'
import type { DeliveryFailure } from './retrying'
import { bundled } from '../../system/bundled'

/** The report as one file, or why there is none. */
export type Attachment = { readonly file: string } | { readonly lacking: string }

export class Letter {
  private waiting: readonly string[]
  private readonly refused: string[] = []

  constructor(
    private readonly mailbox: Mailbox,
    private readonly news: News,
    private attachment?: Attachment,
  ) {
    this.waiting = mailbox.to
    if (attachment && 'file' in attachment && statSync(attachment.file).size > largest)
      this.attachment = { lacking: 'it is larger than 15 MB' }
  }

  /** What the mail goes without. */
  get omission(): string | undefined {
    const { attachment } = this
    return attachment && 'lacking' in attachment ? `The report is not attached: ${attachment.lacking}` : undefined
  }

  /** A later attempt goes only to those whom the server has put off. */
  async send(): Promise<DeliveryFailure | undefined> {
    let rejections: readonly Rejection[]
    try {
      rejections = await this.transmit()
    } catch (error) {
      const { responseCode, code, rejectedErrors } = error as Rejection
      if (
        this.attachment &&
        'file' in this.attachment &&
        (code === 'EMESSAGE' || responseCode === 552) &&
        !isPassing(error as Rejection)
      ) {
        this.attachment = { lacking: `the mail server refused it (${oneLine(reasonOf(error), 120)})` }
        return this.send()
      }
      if (!rejectedErrors) return { reason: explained(error as Rejection), passing: isPassing(error as Rejection) }
      rejections = rejectedErrors
    }
    const words = ({ recipient, response }: Rejection): string => `${recipient} was refused: ${response}`
    const putOff = rejections.filter(isPassing)
    this.waiting = putOff.map(({ recipient }) => recipient ?? '')
    this.refused.push(...rejections.filter((each) => !isPassing(each)).map(words))
    const reason = [...this.refused, ...putOff.map(words)].join('; ')
    return reason ? { reason: oneLine(reason, 600), passing: putOff.length > 0 } : undefined
  }

  private async transmit(): Promise<readonly Rejection[]> {
    const { createTransport } = bundled('mail')
    const { mailbox, news, attachment, omission } = this
    const plain = noticeOf(news, 50)
    const notice = omission ? { ...plain, facts: [...plain.facts, oneLine(omission)] } : plain
    const first = notice.sections.find(({ heading }) => heading.startsWith('New'))?.entries[0]?.title
    const { rejectedErrors = [] } = await createTransport(optionsOf(mailbox.smtp)).sendMail({
      from: mailbox.from,
      to: [...mailbox.to],
      envelope: { from: mailbox.from, to: [...this.waiting] },
      subject: oneLine(first ? `${notice.title} – ${first}` : notice.title, 200),
      headers: { 'Auto-Submitted': 'auto-generated' },
      text: plainText(notice),
      html: html(notice),
      attachments:
        attachment && 'file' in attachment ? [{ filename: 'report.html', content: readFileSync(attachment.file) }] : [],
    })
    return rejectedErrors
  }
}

interface Rejection extends Error {
  readonly code?: string
  readonly response?: string
  readonly responseCode?: number
  readonly recipient?: string
  readonly rejectedErrors?: readonly Rejection[]
}

/** In Base64 it then stays near the 20 to 25 MB that mail services commonly take. */
const largest = 15_000_000

function isPassing({ code = '', responseCode, message }: Rejection): boolean {
  if (responseCode) return responseCode < 500
  return !['EAUTH', 'EMESSAGE', 'EENVELOPE'].includes(code) && !/certificate/i.test(message)
}

function explained(error: Rejection): string {
  const hint = /wrong version number|STARTTLS|Greeting never/i.test(error.message)
    ? '; check "port" and "security"'
    : ''
  return oneLine(reasonOf(error)) + hint
}

function optionsOf({ host, port, user, password, security = port === 465 ? 'tls' : undefined }: Smtp) {
  const isLocal = /^(localhost|127(\.\d+){3}|::1)$/i.test(host)
  return {
    host,
    port: port ?? (security === 'tls' ? 465 : 587),
    secure: security === 'tls',
    requireTLS: security === 'starttls' || (security === undefined && user !== undefined && !isLocal),
    ignoreTLS: security === 'none' || (security === undefined && isLocal),
    ...(user !== undefined && { auth: { user, pass: password } }),
    connectionTimeout: 20_000,
    greetingTimeout: 20_000,
    socketTimeout: 60_000,
  }
}
