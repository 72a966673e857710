import type { Audience } from '../../server/api-types.ts';
import { textIn } from '../../ui/form.tsx';
import type { ApiError } from '../../ui/request.ts';
import { frame } from '../console-frame.ts';
import { Check, Group, Select } from '../parts/controls.tsx';
import { OrganizationSelect } from '../parts/organization-select.tsx';
import { AUDIENCES } from '../parts/words.ts';

interface Props {
  organization?: string;
  category?: string;
  audiences?: Audience[];
  error?: ApiError;
}

/** Where a new policy goes, and whom it is for. */
export function DefaultsFields({ organization, category = 'General', audiences = ['staff'], error }: Props) {
  const { categories, hasSchools } = frame.value;
  const known = categories.find((each) => each.toLowerCase() === category.toLowerCase());
  return (
    <>
      <div class="pairs import-defaults">
        <OrganizationSelect value={organization} />
        <Select name="category" label="Category" options={categories} value={known ?? 'General'} error={error} />
      </div>
      {hasSchools || audiences.some((each) => each !== 'staff') ? (
        <Group name="audiences" label="Audience" error={error}>
          <div class="cluster">
            {(Object.keys(AUDIENCES) as Audience[]).map((each) => (
              <Check
                key={each}
                name="audiences"
                value={each}
                label={AUDIENCES[each]}
                defaultChecked={audiences.includes(each)}
              />
            ))}
          </div>
        </Group>
      ) : (
        <input type="hidden" name="audiences" value="staff" />
      )}
    </>
  );
}

export const defaultsIn = (fields: FormData) => ({
  organization: textIn(fields, 'organization') || undefined,
  category: textIn(fields, 'category'),
  audiences: fields.getAll('audiences'),
});
