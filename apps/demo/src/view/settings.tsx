// The settings that apply to the whole analysis.
import { ALL_METHODS } from '@tailrisk/backtest';
import type { VNode } from 'preact';
import { chooseAsset, listAssets, listHeld, readWeights } from '../plan/assets.js';
import { CHOICES, LABELS } from '../plan/labels.js';
import { useBench } from './context.js';
import {
  Button,
  CheckField,
  FieldMessage,
  Fold,
  SelectField,
  TextField,
  TextInput,
  useSettings,
} from './fields.js';

const METHODS = [...new Set(['auto', ...ALL_METHODS])];

function Weights(): VNode | null {
  const { workspace, sources, store } = useBench();
  const assets = listAssets(workspace, sources);
  if (assets.length < 2) return null;
  const held = listHeld(assets);
  const weights = readWeights(held);
  return (
    <fieldset id="weights" class="field">
      <legend>{LABELS.weights}</legend>
      <p class="hint actions" hidden={assets.length < 4}>
        {held.length} of {assets.length} are held.
        {[true, false].map((isHeld) => (
          <Button
            key={isHeld}
            onClick={() => {
              store.change((old) =>
                assets.reduce((changed, asset) => chooseAsset(changed, asset, { isHeld }), old),
              );
            }}
          >
            {isHeld ? 'Tick all' : 'Untick all'}
          </Button>
        ))}
      </p>
      <div class="scrolls">
        {assets.map((asset) => (
          <div key={asset.field} class="asset">
            <CheckField
              id={`held-${asset.field}`}
              label={asset.name}
              value={asset.isHeld}
              onChange={(isHeld) => {
                store.change((old) => chooseAsset(old, asset, { isHeld }));
              }}
            />
            <TextInput
              id={asset.field}
              label={`Weight of ${asset.name}`}
              isNumber
              disabled={!asset.isHeld || held.length < 2}
              placeholder={asset.isHeld ? String(Number(weights[held.indexOf(asset)].toFixed(3))) : ''}
              value={asset.weight}
              onChange={(weight) => {
                store.change((old) => chooseAsset(old, asset, { weight }));
              }}
            />
            <FieldMessage field={asset.field} />
          </div>
        ))}
      </div>
      <FieldMessage field="weights" />
    </fieldset>
  );
}

/** The position's value and side are asked for only if the data leave them open. A book states both. */
export function MainSettings({ hasBook }: { hasBook: boolean }): VNode {
  const { workspace, sources } = useBench();
  const setting = useSettings();
  const input = listHeld(listAssets(workspace, sources)).at(0)?.series?.input;
  return (
    <>
      <div class="pair">
        <SelectField {...setting('level')} label={LABELS.level} choices={CHOICES.level} />
        <TextField {...setting('horizon')} label={LABELS.horizon} placeholder="1" isNumber />
      </div>
      {hasBook ? (
        <div class="pair">
          <TextField {...setting('base')} label={LABELS.base} placeholder="The book's own" />
          <CheckField {...setting('skipMissing')} label={LABELS.skipMissing} />
        </div>
      ) : (
        <>
          <div class="pair">
            {input === 'levels' && <TextField {...setting('unitWorth')} label="Worth per unit" isNumber />}
            {input !== 'levels' && input !== 'changes' && (
              <TextField {...setting('value')} label="Position value" isNumber />
            )}
            <SelectField {...setting('side')} label={LABELS.side} choices={CHOICES.side} />
          </div>
          <Weights />
        </>
      )}
    </>
  );
}

export function MoreSettings(): VNode {
  const { workspace, store } = useBench();
  const { from, to, repair } = workspace.settings;
  const setting = useSettings();
  return (
    <>
      <Fold id="data-settings" title="Dates and repairs" isWanted={from + to !== '' || repair}>
        <div class="pair">
          <TextField {...setting('from')} label={LABELS.from} placeholder="YYYY-MM-DD" />
          <TextField {...setting('to')} label={LABELS.to} placeholder="YYYY-MM-DD" />
        </div>
        <div class="field">
          <CheckField {...setting('repair')} label={LABELS.repair} />
          <CheckField {...setting('ranges')} label={LABELS.ranges} />
        </div>
      </Fold>
      <Fold id="model-settings" title="Model">
        <div class="pair">
          <TextField {...setting('window')} label={LABELS.window} placeholder="Automatic" isNumber />
          <TextField {...setting('tailSize')} label={LABELS.tailSize} placeholder="A tenth" isNumber />
        </div>
        <fieldset id="methods" class="field">
          <legend>{LABELS.methods}</legend>
          <FieldMessage field="methods" />
          {METHODS.map((name) => (
            <CheckField
              key={name}
              id={`method-${name}`}
              label={name}
              value={workspace.methods.includes(name)}
              onChange={(isChosen) => {
                store.change((old) => ({
                  ...old,
                  methods: METHODS.filter((each) => (each === name ? isChosen : old.methods.includes(each))),
                }));
              }}
            />
          ))}
        </fieldset>
      </Fold>
    </>
  );
}
