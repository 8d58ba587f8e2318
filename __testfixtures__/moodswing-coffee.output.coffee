expect(total [1, 2]).toBe 3
expect(items()).toHaveLength 2
expect(-> load()).not.toThrow()
