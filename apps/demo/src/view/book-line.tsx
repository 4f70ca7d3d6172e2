// One line of the book's table.
import { recognizeCash } from '@tailrisk/books';
import type { VNode } from 'preact';
import { fieldOfCell, isUnfinished, type Line, lotSizeOf, TERMS } from '../plan/book-lines.js';
import type { Choices } from '../plan/labels.js';
import type { Cell, LineEdit, Term } from '../workspace/workspace.js';
import { Button, type Control, FieldMessage, SelectInput, TextInput } from './fields.js';

const TYPES = Object.keys(TERMS).map((type) => [type, type] as const);

const STYLES: Choices = [
  ['', 'european'],
  ['american', 'american'],
];

const TERM_LABELS: Record<Term, string> = {
  underlying: 'Underlying',
  multiplier: 'Multiplier',
  strike: 'Strike',
  expiry: 'Expiry',
  style: 'Style',
  price: 'Price',
  volatility: 'Volatility %',
  dividendYield: 'Dividend %',
  coupon: 'Coupon %',
  frequency: 'Coupons a year',
  spread: 'Spread series',
};

const OF_BONDS: Partial<Record<Term, string>> = { expiry: 'Maturity', price: 'Clean price' };

const QUANTITY_UNITS: Partial<Record<string, string>> = {
  future: 'contracts',
  call: 'contracts',
  put: 'contracts',
  bond: 'face value',
};

/** What the line's amount counts, as a quantity and as a value. */
function unitsOf(line: Line, base: string): Choices {
  const { original, cells } = line;
  // Cash may name its currency, as EUR and Cash EUR do.
  const own = cells.currency || (recognizeCash({ name: cells.name })?.currency ?? base);
  const stated = original?.valueCurrency;
  const lots = lotSizeOf(line) === 1 ? 'units' : `lots of ${lotSizeOf(line)}`;
  return [
    ['quantity', cells.type === 'cash' ? own : (QUANTITY_UNITS[cells.type] ?? lots)],
    ['value', `value in ${stated === 'base' ? base : (stated ?? own)}`],
  ];
}

interface Props {
  line: Line;
  base: string;
  onEdit: (edit: LineEdit) => void;
}

export function BookLine({ line, base, onEdit }: Props): VNode {
  const { key, original, edited, cells } = line;
  const name = cells.name || 'the new line';
  const cell = (which: Cell, label: string): Control<string> => ({
    id: fieldOfCell(line, which),
    label: `${label} of ${name}`,
    value: cells[which] ?? '',
    onChange(text) {
      onEdit({ key, cells: { [which]: text } });
    },
  });
  const terms = TERMS[cells.type] ?? [];
  const renderTerm = (term: Term): VNode => {
    const label = (cells.type === 'bond' && OF_BONDS[term]) || TERM_LABELS[term];
    const control = cell(term, label);
    return (
      <label key={term}>
        {label}
        {term === 'style' ? (
          <SelectInput {...control} choices={STYLES} />
        ) : (
          <TextInput
            {...control}
            placeholder={term === 'expiry' ? 'YYYY-MM-DD' : undefined}
            list={term === 'underlying' || term === 'spread' ? 'series-names' : undefined}
          />
        )}
      </label>
    );
  };
  return (
    <tbody class={Object.keys(edited).length > 0 || !original ? 'edited' : undefined}>
      <tr>
        <td class="line-number">{original?.line ?? 'new'}</td>
        <td class="line-name">
          <TextInput {...cell('name', 'Name')} placeholder="Name" list="series-names" />
        </td>
        <td>
          <SelectInput {...cell('type', 'Type')} choices={TYPES} />
        </td>
        <td>
          <TextInput {...cell('currency', 'Currency')} placeholder={base} />
        </td>
        <td>
          <TextInput {...cell('amount', 'Amount')} placeholder="Amount" isNumber />
        </td>
        <td>
          <SelectInput
            {...cell('unit', 'Unit')}
            choices={unitsOf(line, base).filter(([unit]) => unit === cells.unit || cells.type === 'stock')}
          />
        </td>
        <td class="line-remove">
          <Button
            aria-label={`Remove the line of ${name}`}
            onClick={() => {
              onEdit({ key, cells: {}, isRemoved: true });
            }}
          >
            Remove
          </Button>
        </td>
      </tr>
      <tr class="line-rest">
        <td colSpan={7}>
          {terms.length > 0 && <div class="terms">{terms.map(renderTerm)}</div>}
          {original && edited.name && (cells.underlying || cells.expiry) && (
            <p class="hint">The name is only a label. These terms say what the contract is.</p>
          )}
          {cells.price && cells.volatility && (
            <p class="hint">The volatility is used, and not the price. Clear it to use the price.</p>
          )}
          {isUnfinished(line) && <p class="hint">This line counts once it has a name and an amount.</p>}
          {(['name', 'amount', ...terms] as const).map((which) => (
            <FieldMessage key={which} field={fieldOfCell(line, which)} />
          ))}
        </td>
      </tr>
    </tbody>
  );
}
