/** What a budget may push out. */
export interface Tenant {
  /** The bytes that it has been charged, and 0 while it is not held. Only the budget writes this. */
  charged: number;
  evict(): void;
}

/**
 * Holds things within a number of bytes. The one to go is picked at random: going by age would push out, in a list
 * that is used in turn and does not quite fit, always the one that is needed next.
 */
export class MemoryBudget {
  private readonly tenants: Tenant[] = [];
  private total = 0;
  private seed = 1;

  constructor(private readonly limit: number) {}

  /** Sets the size of a tenant, new or not, and makes room by evicting others. */
  charge(tenant: Tenant, bytes: number): void {
    const { tenants } = this;
    if (tenant.charged === 0) tenants.push(tenant);
    this.total += bytes - tenant.charged;
    tenant.charged = bytes;
    while (this.total > this.limit && tenants.length > 1) {
      this.seed = (this.seed * 48_271) % 0x7fff_ffff;
      const index = this.seed % tenants.length;
      const victim = tenants[index];
      if (victim === tenant) continue;
      tenants[index] = tenants[tenants.length - 1];
      tenants.pop();
      this.total -= victim.charged;
      victim.charged = 0;
      victim.evict();
    }
  }
}
