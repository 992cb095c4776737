// The headings under which files give each field. A field's key and its label serve too.
import type { PolicyField } from '../../reserving/policy.ts';

/** The first name is the template's. If a file has two of these for a numeric field, the user is asked to choose. */
export const USUAL_NAMES: Partial<Record<PolicyField, string>> = {
  id: 'Policy ID, policy no, policy number, policy ref, pol no, contract id, contract no, contract number, id, model point, model point id, policy, contract, ref, reference, 保单号, 保单号码, 保单编号, 编号, no, 序号',
  product:
    'Product, product name, product code, product type, plan, plan name, plan code, 产品, 产品名称, 险种, 计划, 计划名称',
  count:
    'Count, policy count, policies, number of policies, no of policies, num policies, lives, 保单数, 保单数量, 保单数目, 保单件数, 件数, 份数, 数量',
  age: 'Age, current age, attained age, age last birthday, 年龄, 现时年龄, 当前年龄, 到达年龄',
  sex: 'Sex, gender, 性别',
  fund: 'Fund, fund value, account value, account balance, fund balance, av, 账户价值, 基金价值, 户口价值, 账户余额, 基金, 基金结余',
  termMonths:
    'Term, remaining term, term remaining, outstanding term, term to maturity, time to maturity, to maturity, remaining, 期限, 剩余期限, 年期, 剩余年期, 剩余',
  maturityBenefit:
    'Maturity benefit, guaranteed maturity benefit, maturity guarantee, guaranteed maturity value, gmmb, gmab, guarantee, guaranteed value, guaranteed amount, 满期保证, 满期给付, 满期利益, 满期保险金, 期满保证, 期满利益, 期满保障, 到期保证, 保证金额',
  deathBenefit:
    'Death benefit, guaranteed death benefit, death guarantee, gmdb, 身故保证, 身故给付, 身故赔偿, 身故赔償, 身故保障, 身故利益, 身故保险金',
  rollUp: 'Roll-up, roll up rate, 累积利率, 保证增长率, 递增率, 遞增率, 滚存利率, 滾存利率',
  ratchet: 'Ratchet, step up, 棘轮, 锁定, 锁定收益',
  withdrawal:
    'Withdrawal, withdrawals, withdrawal amount, guaranteed withdrawal, withdrawal benefit, gmwb, 提取, 提取金额, 保证提取, 提款, 领取金额',
  contribution: 'Contribution, contributions, regular contribution, 供款, 供款额, 供款金额, 缴费',
  fundName: 'Fund name, fund code, fund choice, investment fund, 基金名称, 基金代码',
  fee: 'Fee, fees, fund fee, fee rate, management fee, management charge, total fee, amc, mer, 管理费, 管理费率, 基金管理费, 费率',
  guaranteeFee:
    'Guarantee fee, guarantee charge, guarantee fee rate, rider fee, rider charge, 保证费, 保证费率, 保证费用',
};

/** The names used by administration systems, lifelib and Prophet. `USUAL_NAMES` take precedence. */
export const SYSTEM_NAMES: Partial<Record<PolicyField, string>> = {
  id: 'point id, record id, pol id, pol num, pol number, policy num, policy code, certificate no, member no, member id, account no, account number, mp id, 合同号',
  product: 'product id, prod code, prod cd, prod name, prod id, spec id, plan id, plan cd, 产品代码, 险种代码',
  count:
    'init pols if, pols if, pols if init, no pols, pol count, num pols, no of pols, no of lives, number of lives, member count',
  age: 'age now, age at valuation, valuation age, att age, age attained',
  birthDate: 'dob, birthday, birth dt, born, insured dob, 出生日期, 生日',
  entryAge:
    'issue age, age at issue, age entry, iss age, age at inception, age at commencement, 投保年龄, 签单年龄, 簽單年龄',
  sex: 'sex code, gender code, insured sex, insured gender',
  fund: 'av pp init, av pp, init unit fund, unit fund, init fund, unit value total, policy value, policy account value, contract value, current fund value, current account value, acct value, acct val, fund val, accumulation value, bid value, 保单账户价值, 保单价值',
  currency: 'ccy, curr, cur, currency code, policy ccy, contract currency, 货币, 币种, 币别, 保单货币',
  termMonths: 'term left, left, residual term, unexpired term, rem term, os term, remaining policy term, ttm',
  maturityDate:
    'mat date, maturity dt, mat dt, date of maturity, expiry date, expiry, expiration date, end date, 期满日, 期满日期, 满期日, 满期日期, 到期日, 到期日期',
  forLife: 'whole life, is wl',
  originalTermMonths:
    'policy term, pol term, contract term, benefit term, coverage term, cover term, coverage period, policy period, initial term, orig term, 保险期间, 保障期, 保障年期, 保障期限, 保单年期, 保险期限, 保险年期',
  maturityAge: 'expiry age, retirement age, 期满年龄, 满期年龄, 退休年龄',
  durationMonths:
    'duration, durationif, dur, dur if, duration in force, policy duration, elapsed, elapsed term, since issue, in force, 已过年期, 已過年期, 已过, 已過, 经过, 經過, 已生效',
  issueDate:
    'date of issue, issue dt, iss date, entry date, date of entry, start date, inception date, commencement date, effective date, eff date, policy date, policy start date, policy issue date, risk commencement date, 生效日期, 生效日, 保单生效日, 保单生效日期, 投保日期, 起保日期',
  maturityBenefit:
    'gmmb amount, gmab amount, gmmb base, gmab base, gmmb value, gmab value, gmab balance, guaranteed maturity amount',
  deathBenefit:
    'gmdb amount, gmdb base, gmdb value, gmdb balance, minimum death benefit, guaranteed minimum death benefit',
  sumAssured:
    'sum insured, face amount, sa, gb amt, benefit base, guarantee base, guarantee amount, 保额, 保险金额, 基本保额, 投保额',
  withdrawal: 'gmwb amount, gawa',
  contribution: 'regular premium',
  fee: 'base fee, m e, m e fee, m e charge, fmc, fund management charge, fund charge',
  extractDate:
    'valuation date, val date, current date, as at, as of, as at date, as of date, data date, report date, reporting date, 估值日, 估值日期, 评估日, 評估日',
};

/** A term with one of these headings could run from issue or from today. */
export const BARE_TERMS = ['term', '期限', '年期'];

/** Headings of a base fee, which is only part of the fund fee: the rider's fee is added to it. */
export const BASE_FEES = ['basefee', 'me', 'mefee', 'mecharge'];
