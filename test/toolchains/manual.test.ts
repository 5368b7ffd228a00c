import { PAGES_WITH_TOOLS, testExamples } from '../helpers/manual'

const LOADERS = ['rc', 'dotenv', 'envalid', 'convict', 'cosmiconfig', 'config', 'conf']

testExamples(PAGES_WITH_TOOLS, [...LOADERS, '@nestjs/config', 'fastify'])
