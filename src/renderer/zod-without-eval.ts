import { z } from 'zod';

// Zod probes for `new Function` as schemas are defined, which the content security policy reports as a violation.
// So this module has to be imported before any schema.
z.config({ jitless: true });
