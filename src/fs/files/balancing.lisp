;;; -*- Mode: Lisp; Package: FS; Base: 10 -*-

;;; Keeping two copies of a directory alike.

(defun files-to-balance (pattern names-to-skip)
  (loop for plist in (cdr (send pattern :directory-list ()))
        unless (or (get plist :directory) (mem #'string-equal (send (car plist) :name) names-to-skip))
          collect plist))

(defun same-name-and-type-p (plist other)
  (and (equal (send (car plist) :name) (send (car other) :name))
       (equal (send (car plist) :type) (send (car other) :type))))

(defun version-difference (plist other)
  (- (send (car plist) :version) (send (car other) :version)))

(defun warn-of-inconsistent-dates (files others)
  (dolist (plist files)
    (dolist (other others)
      (when (same-name-and-type-p plist other)
        (let ((later (- (get plist :creation-date) (get other :creation-date)))
              (higher (version-difference plist other)))
          (if (if (zerop higher) (≠ later 0) (minusp (* later higher)))
              (format *error-output* "~&The dates of ~A and ~A disagree with their versions.~%"
                      (car plist) (car other))))))))

(defun copy-missing-files (files others pattern newest-p query-p)
  (loop for plist in files
        as target = (send (car plist) :new-pathname :host (send pattern :host) :raw-directory (send pattern :directory))
        when (and (loop for other in others
                        never (and (same-name-and-type-p plist other)
                                   (funcall (if newest-p #'≤ #'=) (version-difference plist other) 0)))
                  (confirmed-p query-p "Copy ~A to ~A? " (car plist) target))
          collect (copy-one-file plist target t t nil)))

(defun balance-directories (filespec1 filespec2 &key ((:ignore names-to-skip)) ((:error error-p) t) query-mode direction
                            &allow-other-keys)
  "Copy to each of two directories the files that only the other has, and return the copies' truenames.
DIRECTION may be :1->2 or :2->1. QUERY-MODE is the direction in which to copy without asking, or :ALWAYS to ask."
  (returning-file-errors-unless error-p
    (let* ((one (send (wildcard-defaulted filespec1) :new-version (or (pathname-version filespec1) :newest)))
           (two (merge-pathnames filespec2 one (send one :version)))
           (newest-p (and (eq (send one :version) :newest) (eq (send two :version) :newest)))
           (files-1 (files-to-balance one names-to-skip))
           (files-2 (files-to-balance two names-to-skip)))
      (warn-of-inconsistent-dates files-1 files-2)
      (append (and (neq direction :2->1)
                   (copy-missing-files files-1 files-2 (final-pathname two) newest-p
                                       (memq query-mode '(:2->1 :always))))
              (and (neq direction :1->2)
                   (copy-missing-files files-2 files-1 (final-pathname one) newest-p
                                       (memq query-mode '(:1->2 :always))))))))
