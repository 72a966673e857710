import { and, count, desc, eq, exists, inArray, isNull, sql } from 'drizzle-orm';
import { PgDialect } from 'drizzle-orm/pg-core';
import { alias, SQLiteAsyncDialect } from 'drizzle-orm/sqlite-core';
import { drizzle } from 'drizzle-orm/sqlite-proxy';
import { expect, test } from 'vitest';
import { sqliteKit } from './kit.ts';
import { joinColumns, renderQuery } from './render-query.ts';
import { defineTables } from './schema/index.ts';

const db = drizzle(async () => ({ rows: [] }), undefined, { casing: 'snake_case' });
const tables = defineTables(sqliteKit);
const { people, memberships, categories } = tables;
const managers = alias(people, 'the "managers"');
const sizes = db.select({ id: memberships.personId, size: count().as('size') }).from(memberships);
const [inner, common] = [sizes.as('sizes'), db.$with('common').as(sizes)];

const QUERIES = [
  ...Object.values(tables).map((table) => db.select().from(table)),
  db
    .select({ name: people.name, manager: managers.jobTitle, size: inner.size })
    .from(people)
    .leftJoin(managers, eq(managers.id, people.managerId))
    .innerJoin(inner, eq(inner.id, people.id))
    .where(and(inArray(people.id, ['a', "b'?"]), isNull(people.email), exists(sizes), undefined))
    .orderBy(desc(inner.size))
    .limit(5),
  db.with(common).select().from(common).union(sizes),
  db.update(people).set({ groups: ['x'], email: null, name: sql`lower(${people.name})` }),
  db
    .insert(categories)
    .values([{ name: 'a' }, { name: 'b' }])
    .onConflictDoNothing()
    .returning(),
  db.delete(people).where(sql`${[1, null, true]} ${sql.param(['list'])} ${Buffer.from('x')} ${sql.raw('?')}`),
];

test.for([
  [SQLiteAsyncDialect, () => '?'],
  [PgDialect, (position) => `$${position}`],
])('queries are rendered as Drizzle renders them (%#)', ([Dialect, markFor]) => {
  const dialect = new Dialect({ casing: 'snake_case' });
  for (const query of QUERIES) {
    const { sql, params } = dialect.sqlToQuery(query.getSQL());
    expect(renderQuery(query.getSQL(), markFor)).toEqual({ sql, params });
  }
});

test('plain columns are joined in the order of their selection, around the other fields', () => {
  const size = count();
  const fields = joinColumns({ id: people.id, boss: { title: managers.jobTitle }, size, categories });
  expect(fields[1].field).toBe(size);
  expect(fields.map(({ field }) => renderQuery(field, () => '?').sql)).toEqual([
    '"people"."id", "the ""managers"""."job_title"',
    'count(*)',
    '"categories"."name"',
  ]);
});
