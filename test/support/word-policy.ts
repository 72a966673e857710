import { crc32, deflateSync } from 'node:zlib';

function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), data]);
  const [length, check] = [Buffer.alloc(4), Buffer.alloc(4)];
  length.writeUInt32BE(data.length);
  check.writeUInt32BE(crc32(body));
  return Buffer.concat([length, body, check]);
}

/** A grey PNG of 800 by 200 pixels. */
export const PLAN = Buffer.concat([
  Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
  chunk('IHDR', Buffer.from([0, 0, 3, 32, 0, 0, 0, 200, 8, 0, 0, 0, 0])),
  chunk('IDAT', deflateSync(Buffer.alloc(801 * 200, 160).map((byte, at) => (at % 801 ? byte : 0)))),
  chunk('IEND', Buffer.alloc(0)),
]);

/** One of everything, in Markdown that Ackord's own writer would spell otherwise. */
export const TRIPS = `# Trips

<!-- Reviewed by the board -->

### Purpose ###

Every trip needs a __named__ leader, who
fills in [the form](form.pdf) and reads [the law][law] and [Costs](#costs).[^why]

![The site plan](pictures/site%20plan.png)

![A badge](badge.webp)

### Rules

3. Count the children.
3. Carry these:

    a. water
    b. a phone
        * charged
        * loud

3. Return by six.

> Nobody walks alone.

    call 112

### Costs

<table>
<tr><th>Item</th><th colspan="2">Price</th></tr>
<tr><td rowspan="2">Coach</td><td>Day</td><td>200</td></tr>
<tr><td>Night</td><td>300</td></tr>
</table>

Pay at the office.[^cash] Use \`TRIP\` as the reference.

[^why]: The insurer asks for it.
[^cash]: No cash.

[law]: https://example.org/law`;

export const TRIPS_FILES = {
  'pictures/site plan.png': PLAN,
  'badge.webp': 'RIFF1234WEBPVP8 and nothing more',
  'form.pdf': '%PDF- form',
};

export const sheetOf = ({ files = [], ...text }) => ({
  language: 'en',
  files,
  images: Object.fromEntries(files.map(({ hash, bytes }) => [hash, bytes])),
  paper: 'a4',
  organization: 'District',
  header: 'District · Internal',
  footer: 'policy · Version 1.0',
  properties: {},
  ...text,
});
