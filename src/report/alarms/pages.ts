// A notice as HTML for a mail, and as Markdown for the page of a CI job.
import type { Notice } from './notice'

export function html({ title, good, sections, facts, link }: Notice): string {
  const lists = sections.map(({ heading, entries }) => {
    const items = entries.map((entry) => [`<b>${inHtml(entry.title)}</b>`, ...entry.details.map(inHtml)].join('<br>'))
    return `<h3>${inHtml(heading)}</h3>\n<ul>${items.map((item) => `<li style="margin:0 0 8px">${item}</li>`).join('\n')}</ul>`
  })
  return [
    '<!doctype html><html><body style="font-family:sans-serif;font-size:14px;line-height:1.4">',
    `<h2 style="color:${good ? '#1a7f37' : '#cf222e'}">${inHtml(title)}</h2>`,
    ...(link ? [`<p><a href="${inHtml(link)}">Open the report</a></p>`] : []),
    ...lists,
    `<p style="color:#59636e">${facts.map(inHtml).join('<br>')}</p>`,
    '</body></html>',
  ].join('\n')
}

export function markdown({ title, good, sections, facts, link }: Notice): string {
  const lists = sections.flatMap(({ heading, entries }) => [
    `### ${inMarkdown(heading)}`,
    entries
      .map((entry) => [`- **${inMarkdown(entry.title)}**`, ...entry.details.map(inMarkdown)].join('<br>'))
      .join('\n'),
  ])
  const report = link ? [`[Open the report](<${link}>)`] : []
  return [`## ${good ? '✅' : '❌'} ${inMarkdown(title)}`, ...lists, ...facts.map(inMarkdown), ...report].join('\n\n')
}

function inHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

function inMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>&#|~$!@]|^[-+]|(?<=^\d+)[.)]|:(?=\S)/g, '\\$&')
}
