import { z } from 'zod'

export const inZod = z.object({
  stage: z.enum(['development', 'test', 'production']).default('development').meta({ env: 'NODE_ENV' }),
  http: z.object({
    port: z.int().max(65535).default(3000).meta({ env: 'PORT' }),
    host: z.string().default('0.0.0.0').meta({ env: 'BIND_ADDRESS' }),
    trustProxy: z.boolean().default(false).meta({ env: 'TRUST_PROXY' }),
    origins: z.string().array().default([]).meta({ env: 'CORS_ORIGINS' }),
    bodyLimit: z.int().default(1000000),
    timeout: z.int().default(30000),
  }),
  db: z.object({
    host: z.string().default('localhost').meta({ env: 'PGHOST' }),
    port: z.int().max(65535).default(5432).meta({ env: 'PGPORT' }),
    name: z.string().default('shop').meta({ env: 'PGDATABASE' }),
    user: z.string().default('shop').meta({ env: 'PGUSER' }),
    password: z.string().default('').meta({ env: 'PGPASSWORD' }),
    ssl: z.boolean().default(true),
    poolMin: z.int().default(1),
    poolMax: z.int().default(10),
  }),
  cache: z.object({
    url: z.string().default('redis://localhost').meta({ env: 'REDIS_URL' }),
    ttl: z.int().default(60),
    prefix: z.string().default('shop:'),
  }),
  mail: z.object({
    host: z.string().default('localhost').meta({ env: 'SMTP_HOST' }),
    port: z.int().max(65535).default(587).meta({ env: 'SMTP_PORT' }),
    user: z.string().default('').meta({ env: 'SMTP_USER' }),
    password: z.string().default('').meta({ env: 'SMTP_PASS' }),
    from: z.string().default('me@example.com'),
  }),
  files: z.object({
    region: z.string().default('us-east-1').meta({ env: 'AWS_REGION' }),
    bucket: z.string().default('uploads').meta({ env: 'S3_BUCKET' }),
    endpoint: z.string().default('').meta({ env: 'S3_ENDPOINT' }),
    maxSize: z.int().default(5000000),
  }),
  auth: z.object({
    signer: z.string().default('dev').meta({ env: 'FLOW_SIGNER', secret: true }),
    issuer: z.string().default('shop'),
    lifetime: z.int().default(3600),
    admins: z.string().array().default([]).meta({ env: 'ADMIN_EMAILS' }),
  }),
  queue: z.object({
    workers: z.int().default(4).meta({ env: 'WEB_CONCURRENCY' }),
    retries: z.int().default(3),
    backoff: z.int().default(500),
  }),
  log: z.object({
    level: z.enum(['debug', 'info', 'warn']).default('info'),
    pretty: z.boolean().default(false),
  }),
  tracing: z.object({
    enabled: z.boolean().default(false),
    endpoint: z.string().default('').meta({ env: 'OTEL_ENDPOINT' }),
    rate: z.number().default(0.1).meta({ env: 'OTEL_SAMPLE_RATE' }),
  }),
  features: z.object({
    search: z.boolean().default(false),
    reviews: z.boolean().default(true),
    signup: z.boolean().default(true),
  }),
})

export const inConvict = {
  stage: { format: ['development', 'test', 'production'], default: 'development', env: 'NODE_ENV' },
  http: {
    port: { format: 'port', default: 3000, env: 'PORT' },
    host: { format: String, default: '0.0.0.0', env: 'BIND_ADDRESS' },
    trustProxy: { format: Boolean, default: false, env: 'TRUST_PROXY' },
    origins: { format: Array, default: [], env: 'CORS_ORIGINS' },
    bodyLimit: { format: 'int', default: 1000000, env: 'HTTP_BODY_LIMIT' },
    timeout: { format: 'int', default: 30000, env: 'HTTP_TIMEOUT' },
  },
  db: {
    host: { format: String, default: 'localhost', env: 'PGHOST' },
    port: { format: 'port', default: 5432, env: 'PGPORT' },
    name: { format: String, default: 'shop', env: 'PGDATABASE' },
    user: { format: String, default: 'shop', env: 'PGUSER' },
    password: { format: String, default: '', env: 'PGPASSWORD', sensitive: true },
    ssl: { format: Boolean, default: true, env: 'DB_SSL' },
    poolMin: { format: 'int', default: 1, env: 'DB_POOL_MIN' },
    poolMax: { format: 'int', default: 10, env: 'DB_POOL_MAX' },
  },
  cache: {
    url: { format: String, default: 'redis://localhost', env: 'REDIS_URL' },
    ttl: { format: 'int', default: 60, env: 'CACHE_TTL' },
    prefix: { format: String, default: 'shop:', env: 'CACHE_PREFIX' },
  },
  mail: {
    host: { format: String, default: 'localhost', env: 'SMTP_HOST' },
    port: { format: 'port', default: 587, env: 'SMTP_PORT' },
    user: { format: String, default: '', env: 'SMTP_USER' },
    password: { format: String, default: '', env: 'SMTP_PASS', sensitive: true },
    from: { format: String, default: 'me@example.com', env: 'MAIL_FROM' },
  },
  files: {
    region: { format: String, default: 'us-east-1', env: 'AWS_REGION' },
    bucket: { format: String, default: 'uploads', env: 'S3_BUCKET' },
    endpoint: { format: String, default: '', env: 'S3_ENDPOINT' },
    maxSize: { format: 'int', default: 5000000, env: 'FILES_MAX_SIZE' },
  },
  auth: {
    signer: { format: String, default: 'dev', env: 'FLOW_SIGNER', sensitive: true },
    issuer: { format: String, default: 'shop', env: 'AUTH_ISSUER' },
    lifetime: { format: 'int', default: 3600, env: 'AUTH_LIFETIME' },
    admins: { format: Array, default: [], env: 'ADMIN_EMAILS' },
  },
  queue: {
    workers: { format: 'int', default: 4, env: 'WEB_CONCURRENCY' },
    retries: { format: 'int', default: 3, env: 'QUEUE_RETRIES' },
    backoff: { format: 'int', default: 500, env: 'QUEUE_BACKOFF' },
  },
  log: {
    level: { format: ['debug', 'info', 'warn'], default: 'info', env: 'LOG_LEVEL' },
    pretty: { format: Boolean, default: false, env: 'LOG_PRETTY' },
  },
  tracing: {
    enabled: { format: Boolean, default: false, env: 'TRACING_ENABLED' },
    endpoint: { format: String, default: '', env: 'OTEL_ENDPOINT' },
    rate: { format: Number, default: 0.1, env: 'OTEL_SAMPLE_RATE' },
  },
  features: {
    search: { format: Boolean, default: false, env: 'FEATURES_SEARCH' },
    reviews: { format: Boolean, default: true, env: 'FEATURES_REVIEWS' },
    signup: { format: Boolean, default: true, env: 'FEATURES_SIGNUP' },
  },
}
