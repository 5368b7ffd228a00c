// One service, declared twice.
import test from 'ava'
import convict from 'convict'
import { readFileSync } from 'node:fs'
import { fromEnv, load } from 'rcascade/load'
import { inConvict, inZod } from './service'

const ENV = {
  NODE_ENV: 'production',
  PORT: '8080',
  BIND_ADDRESS: '10.0.0.5',
  TRUST_PROXY: 'true',
  CORS_ORIGINS: 'a.example,b.example',
  PGHOST: 'db.example',
  PGPORT: '6432',
  PGPASSWORD: '0042',
  DB_POOL_MAX: '20',
  DB_SSL: 'false',
  REDIS_URL: 'redis://cache.example',
  CACHE_TTL: '120',
  SMTP_HOST: 'mail.example',
  SMTP_PASS: 'abc',
  MAIL_FROM: 'shop@example.com',
  AWS_REGION: 'eu-west-1',
  S3_BUCKET: 'files',
  LOG_LEVEL: 'warn',
  OTEL_SAMPLE_RATE: '0.25',
  FLOW_SIGNER: 'xyz',
  FEATURES_SEARCH: 'true',
}

test('a service of 42 settings gets the same values as in convict, and its declaration is shorter', (t) => {
  for (const env of [{}, ENV]) {
    const theirs = convict(inConvict, { env, args: [] }).validate({ allowed: 'strict' })
    const ours = load('shop', { schema: inZod, sources: [fromEnv({ prefix: '' })], env, isolated: true })
    t.deepEqual(
      [ours.values, ours.warnings, Object.keys(ours.flat()).length],
      [theirs.getProperties(), [], 42],
    )
    t.is(ours.toJSON().auth.signer, '[secret]')
  }
  const [, ourText, theirText] = readFileSync(require.resolve('./service'), 'utf8')
    .replace(/\s/g, '')
    .split('exportconst')
  t.true(ourText.length < theirText.length, `${ourText.length} and ${theirText.length} characters`)
})
