import { S3Objects } from '../objects/s3.ts';
import { SETTINGS } from '../store/schema.ts';
import { Register } from './register.ts';

export function deployedRegister(): Register | undefined {
  const bucket = process.env[SETTINGS.bucket];
  return bucket ? new Register(new S3Objects(bucket)) : undefined;
}
