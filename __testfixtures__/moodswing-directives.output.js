expect(rows).toHaveLength(2);
expect(rows).not.toBeInstanceOf(Map);
