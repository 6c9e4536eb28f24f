;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; Working out which transformations of which files MAKE-SYSTEM must do, in order.

(defvar *redo-all* nil
  "If true, MAKE-SYSTEM does every transformation, whatever its condition says.")

(defvar *top-level-transformations* nil
  "The names of the transformations that MAKE-SYSTEM does. Others are done only where something depends on them.")

(defstruct (file-transformation (:conc-name file-transformation-) :named)
  type transformation file arguments
  input                                 ;The file transformation whose output this one takes, or NIL.
  (state nil))                          ;Becomes :PLANNING and then :PLANNED.

(defvar *file-transformations* nil
  "While planning, an alist from each transformation to its file transformations.")

(defvar *plan* nil
  "The file transformations that have been found necessary, the last first.")

(defvar *systems-planned* nil
  "The systems that the plan covers, the last first.")

(defun file-transformations-of (transformation)
  (cdr (or (assq transformation *file-transformations*)
           (let* ((inner (inner-transformation transformation))
                  (inputs (and inner (file-transformations-of inner)))
                  (own (loop for file in (transformation-files transformation)
                             collect (make-file-transformation
                                       type (transformation-type transformation)
                                       transformation transformation
                                       file file
                                       arguments (transformation-pathnames transformation file)
                                       input (pop inputs)))))
             (car (push (cons transformation own) *file-transformations*))))))

(defun transformations-of-file (name file)
  "The file transformations called NAME that the system of FILE has for it."
  (loop for outer in (send (system-file-system file) :transformations)
        append (loop for each = outer then (inner-transformation each)
                     while (and each (transformation-type each))
                     when (string-equal (transformation-type-name (transformation-type each)) name)
                       append (subset #'(lambda (candidate)
                                          (eq (car (system-file-names (file-transformation-file candidate)))
                                              (car (system-file-names file))))
                                      (file-transformations-of each)))))

(defun plan-dependencies (transformation)
  (loop with system = (transformation-system transformation)
        for (name . modules) in (transformation-dependencies transformation)
        do (dolist (file (loop for module in modules append (send system :files module)))
             (plan-each (or (transformations-of-file name file)
                            (ferror nil "The system ~A depends on ~S of ~A, and has no such transformation."
                                    (send system :name) name (car (system-file-names file))))
                        t))))

(defun planned-p (step)
  (and step (eq (file-transformation-state step) :planned)))

(defun use-source-for-missing-binary (step)
  "Makes STEP read the source if it would load a compiled file that is not there, or not of this machine."
  (let ((input (file-transformation-input step))
        (binary (car (file-transformation-arguments step))))
    (when (and input (not (planned-p input))
               (eq (transformation-type-name (file-transformation-type step)) :fasload)
               (eq (transformation-type-name (file-transformation-type input)) :compile)
               (or (not (probef binary)) (fs:foreign-compiled-file-p binary)))
      (setf (file-transformation-type step) (cdr (assq :readfile *transformation-types*))
            (file-transformation-arguments step) (list (car (file-transformation-arguments input)))))))

(defun needed-p (step)
  (let* ((transformation (file-transformation-transformation step))
         (*system-being-made* (transformation-system transformation)))
    (use-source-for-missing-binary step)
    (or *redo-all*
        (planned-p (file-transformation-input step))
        (apply (or (transformation-condition transformation)
                   (transformation-type-condition (file-transformation-type step)))
               (file-transformation-arguments step)))))

(defun plan-each (steps required-p)
  "Plans those of STEPS that need doing, after their inputs and dependencies. REQUIRED-P overrules the keywords."
  (when steps
    (plan-each (remq nil (mapcar #'file-transformation-input steps)) nil)
    (dolist (step steps)
      (let ((transformation (file-transformation-transformation step)))
        (when (and (null (file-transformation-state step))
                   (or required-p
                       (and (not (transformation-skip-p transformation))
                            (memq (transformation-type-name (transformation-type transformation))
                                  *top-level-transformations*)))
                   (needed-p step))
          (setf (file-transformation-state step) :planning)
          (plan-dependencies transformation)
          (setf (file-transformation-state step) :planned)
          (push step *plan*))))))

(defun plan-system (system)
  (unless (memq system *systems-planned*)
    (push system *systems-planned*)
    (flet ((plan-components ()
             (dolist (name (send system :component-systems))
               (plan-system (find-system-named name)))))
      (when (every (send system :transformations) #'transformation-type)
        (plan-components))
      (dolist (transformation (send system :transformations))
        (cond ((transformation-type transformation) (plan-each (file-transformations-of transformation) nil))
              (t (plan-dependencies transformation)
                 (plan-components)))))))

(defun make-plan (system)
  "The file transformations that SYSTEM needs, in order; and a list of it and its components."
  (let ((*file-transformations* nil) (*plan* nil) (*systems-planned* nil))
    (plan-system system)
    (values (reverse *plan*) *systems-planned*)))
