import test from 'ava'
import { inspect } from 'node:util'
import { bind } from 'rcascade/bind'
import { fromValues } from 'rcascade/load'
import { loadIn, problemsIn } from '../helpers/load'
import { runRc } from '../helpers/run-rc'
import { sandbox } from '../helpers/sandbox'

const shown = (t, data, options) => loadIn(t, { sources: [fromValues(data)], ...options }).toJSON()
const named = (names, value) => Object.fromEntries(names.split(' ').map((name) => [name, value]))

test('names that are masked', (t) => {
  const names = `apiKey2 API_KEY_1 privkey jwt jwtKey masterKey sessionKey APP_KEY stripeKey key apikey apiKeys dbpass DB_PWD smtpPass auth basicAuth _auth dsn sentryDsn webhookUrl slackWebhook tokens secretKeyBase`
  const nested = {
    tls: { key: 'hunter2' },
    webhook: { url: 'hunter2' },
    auth: { password: 'hunter2' },
    env: [{ name: 'DB_PASSWORD', value: 'hunter2' }],
    session: { keys: ['hunter2'] },
    apiKey: { live: 'hunter2' },
  }
  t.deepEqual(shown(t, named(names, 'hunter2')), named(names, '[secret]'))
  t.notRegex(JSON.stringify(shown(t, nested)), /hunter/)
  t.deepEqual(shown(t, { pinToken: 1234 }), { pinToken: '[secret]' })
})

test('names and values that are shown', (t) => {
  const data = {
    ...named(
      'tokenUrl authorizationUrl secretary sortKey primaryKey publicKey errorKey monkey bypass tokenizer author passwordFile',
      'text',
    ),
    ...named('maxTokens inputTokens passwordMinLength tokenTtl', 8),
    ...named('usePassword secret auth', true),
    oauth: { user: 'me' },
    mail: { auth: { user: 'me' } },
    password: { minLength: 8 },
    columns: [{ key: 'name' }],
    texts: [
      'http://localhost:3000?user=a@b.c',
      'http://localhost:3000/users/a@b.c',
      'https://host.example:443/pkg@latest',
      'postgres://me@db:5432/shop?user=a@b',
      'ssh://git@host.example/x',
      'max_tokens=5&sortKey=a',
      'Basic settings',
      'npm_config_registry',
      '--password',
      '--verbose',
      '--password-stdin',
      'registry.example',
      'Bearer token required',
    ],
  }
  t.deepEqual(shown(t, data), data)
})

// Made up, and put together here so that no scanner takes them for real ones.
const token = (prefix) => `${prefix}hunter2${'x'.repeat(30)}`
for (const [text, rest] of [
  [`a -----BEGIN RSA PRIVATE KEY-----\nhunter2\n-----END RSA PRIVATE KEY----- b`, 'a [secret] b'],
  ['https://hunter2@host.example/x', 'https://[secret]@host.example/x'],
  ['https://hunter2:@host.example', 'https://[secret]:[secret]@host.example'],
  ['me:hunter2@tcp(db)/x', 'me:[secret]@tcp(db)/x'],
  ['postgres://u:1234/hunter@h', 'postgres://u:[secret]@h'],
  ['Server=db;Pwd=hunter2;Ssl=true', 'Server=db;Pwd=[secret];Ssl=true'],
  ['AccountName=a;AccountKey=hunter+2==;Suffix=b', 'AccountName=a;AccountKey=[secret];Suffix=b'],
  ['Password=two hunters;User=a', 'Password=[secret];User=a'],
  ['User=a;Password=two hunters', 'User=a;Password=[secret]'],
  ['Password=a&hunter;User=a', 'Password=[secret];User=a'],
  ["host=h password='two hunters' user=a", 'host=h password=[secret] user=a'],
  ['https://h.example/?api-key=hunter2&a=1', 'https://h.example/?api-key=[secret]&a=1'],
  ['https://h.example/?a=1&key=hunter2', 'https://h.example/?a=1&key=[secret]'],
  ['Bearer hunter2', 'Bearer [secret]'],
  ['X-Api-Key: hunter2', 'X-Api-Key: [secret]'],
  ['{"id":"a","private_key":"hunter\\"2"}', '{"id":"a","private_key":[secret]}'],
  ['tool --password hunter2 --user a', 'tool --password [secret] --user a'],
  ...['ghp_', 'github_pat_', 'glpat-', 'xoxb-', 'sk_live_', 'sk-', 'npm_', 'AKIA'].map((prefix) => [
    `a ${token(prefix)}`,
    'a [secret]',
  ]),
]) {
  test(`${JSON.stringify(text)} is masked under any name`, (t) => t.is(shown(t, { a: text }).a, rest))
}

test('the item after a secret flag is masked', (t) => {
  t.deepEqual(shown(t, { args: ['--user', 'a', '--password', 'hunter2', '--token=hunter3', 'b'] }).args, [
    '--user',
    'a',
    '--password',
    '[secret]',
    '--token=[secret]',
    'b',
  ])
})

for (const text of [
  'password hunter2',
  '[db]\nDB_PASSWORD hunter2=',
  'db: {password:hunter2}',
  'postgres://me:hunter2@db',
]) {
  test(`a secret that a typo left in a key is masked: ${JSON.stringify(text)}`, (t) => {
    const files = { 'project/.shoprc': text.startsWith('postgres') ? { [text]: 1 } : text }
    const config = loadIn(t, { files })
    const strict = { files, defaults: { db: { a: 1 } }, unknownKeys: 'error' }
    const { problems } = t.throws(() => loadIn(t, strict))
    const { stderr } = runRc(sandbox(t, { files, env: { NODE_DEBUG: 'rcascade' } }), `(rc('zshop'), 0)`, {
      before: `require('fs').renameSync('.shoprc', '.zshoprc')`,
    })
    const views = inspect([config, config.explain(), problems, bind(config, () => undefined), stderr], {
      depth: null,
    })
    t.regex(views, /\[secret\]/)
    t.notRegex(views, /hunter/)
  })
}

test('a flag that holds its secret in its name', (t) => {
  t.notRegex(
    problemsIn(t, { defaults: { a: 1 }, unknownKeys: 'error', args: ['--password hunter2'] }).join(),
    /hunter/,
  )
})

test("secrets: ['!path'] shows what the rules got wrong, and the longer path decides", (t) => {
  const data = {
    designToken: 'a',
    link: 'https://me@h',
    theme: { tokens: { b: 'c' }, pin: 1 },
    db: { host: 'h', user: 'u' },
  }
  t.deepEqual(
    shown(t, data, { secrets: ['!designToken', ['!link'], '!theme', 'theme.pin', 'db', '!db.host'] }),
    {
      ...data,
      theme: { ...data.theme, pin: '[secret]' },
      db: { host: 'h', user: '[secret]' },
    },
  )
})

test('masking takes linear time on long texts', (t) => {
  const texts = ['a:', 'a://b:', 'password=a ', 'Password=', 'A', '--a ', 'a=', '-----BEGIN ', 'Basic '].map(
    (piece) => piece.repeat(100_000),
  )
  t.is(shown(t, { texts }).texts.length, texts.length)
})

test('a secret word is found where the words of a name are not parted', (t) => {
  t.deepEqual(Object.values(loadIn(t, { defaults: { apikeyprod: 'x', myTOKENx: 'x' } }).toJSON()), [
    '[secret]',
    '[secret]',
  ])
})

test("a password is masked in Oracle's form, and in a URL that has lost a slash", (t) => {
  const defaults = {
    a: 'jdbc:oracle:thin:u/s3cr3t@h',
    b: 'postgres:/u:s3cr3t@h',
    c: 'jdbc:oracle:thin:@//h/db',
  }
  t.deepEqual(loadIn(t, { defaults }).toJSON(), {
    ...defaults,
    a: 'jdbc:oracle:thin:u/[secret]@h',
    b: 'postgres:/u:[secret]@h',
  })
})

test('certain forms and a few names are masked', (t) => {
  const defaults = {
    bot: 'https://api.telegram.org/bot123456:Zq9Zq9Zq9/sendMessage',
    teams: 'https://acme.webhook.office.com/webhookb2/Zq9Zq9Zq9@id/IncomingWebhook/a/b',
    texts: [
      'hvs.Zq9Zq9Zq9',
      'xapp-1-Zq9Zq9Zq9',
      'AGE-SECRET-KEY-1Zq9Zq9Zq9',
      'curl -s -u me:Zq9 https://a.example',
    ],
    command: ['curl', '-u', 'me:Zq9'],
    signer: { kty: 'EC', x: 'open', d: 'Zq9' },
    pepper: 'Zq9',
    seedPhrase: 'Zq9',
  }
  const shown = JSON.stringify(loadIn(t, { defaults }))
  t.notRegex(shown, /Zq9/)
  t.regex(shown, /"x":"open"/)
})

test('counts of tokens, the option of fetch and the tag of an image are shown', (t) => {
  const defaults = {
    sessionTokens: { perUser: 5 },
    credentials: 'include',
    image: `docker://node:22@sha256:${'a'.repeat(64)}`,
    run: 'docker run -u 1000:1000 node',
  }
  t.deepEqual(loadIn(t, { defaults }).toJSON(), defaults)
})

test('toEnv does not pass on the mask that a value gives for itself', (t) => {
  const inner = loadIn(t, { defaults: { password: 'abc' } })
  class Sealed {
    toJSON = () => '[secret]'
  }
  for (const value of [new Sealed(), inner])
    t.throws(() => loadIn(t, { defaults: { a: { value } } }).toEnv(), {
      message: /a\.value: its own toJSON gives \[secret\]/,
    })
})
