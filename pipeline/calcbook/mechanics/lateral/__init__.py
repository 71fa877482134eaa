"""How diaphragms share level forces among frames and shear walls, story by story."""
