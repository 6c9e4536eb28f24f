;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The Lisp library: a directory of programs, each of which begins with comments that describe it.

(defstylevariable *hemlock-lisp-library-directory* "LM:LIBRARY;" :anything
  "The directory whose Lisp files are the entries of the library.")

(defstylemode hemlock-lisp-lib-mode "Lisp-Lib" "Each line is a program of the library, which keys describe or load."
  :major t)

(defflavor hemlock-library-buffer () (listing-buffer))

(defmethod (hemlock-library-buffer :entry-line) (pathname)
  (format nil "  ~A" (send pathname :name)))

(defun hemlock-library-entries ()
  (let ((pattern (send (fs:merge-pathname-defaults *hemlock-lisp-library-directory* (fs:user-homedir))
                       :new-pathname :name :wild :type :lisp :version :newest)))
    (or (condition-case () (mapcar #'car (rest (fs:directory-list pattern)))
          (fs:directory-not-found nil))
        (barf "The library is empty.  Its entries are the Lisp files in ~A" (directory-title pattern)))))

(defmethod (hemlock-library-buffer :revert) ()
  (setq heading (format nil "The Lisp library in ~A" *hemlock-lisp-library-directory*)
        entries (hemlock-library-entries))
  (send self :render))

(defstylecom hemlock-lisp-library () "Lists the programs in Lisp Library Directory, to be described and loaded." ()
  (hemlock-library-entries)
  (let ((listing (special-buffer "Lisp Library" 'hemlock-lisp-lib-mode 'hemlock-library-buffer)))
    (send listing :revert)
    (select-buffer listing)))

(defun hemlock-library-listing ()
  (if (typep *interval* 'hemlock-library-buffer) *interval* (barf "This is not the Lisp Library buffer.")))

(defun hemlock-library-entry ()
  (hemlock-library-listing)
  (current-entry))

(defstylecom hemlock-describe-library-entry ("Lisp-Lib: Space") "Shows the comments that this entry begins with." (km)
  (let* ((pathname (hemlock-library-entry))
         (start (first-bp (file-interval pathname))))
    (with-hemlock-pop-up
      (format t "~A~2%~A" pathname (string-interval start (skip-to-sexp start))))))

(defstylecom hemlock-describe-pointer-library-entry ("Lisp-Lib: Mouse-L") "Describes the entry under the pointer." (km)
  (hemlock-clicked-entry)
  (hemlock-describe-library-entry))

(defstylecom hemlock-editor-load-library-entry () "Loads this entry, in the editor's own process." (km)
  (typein-line "Loaded: ~A" (load (hemlock-library-entry) :verbose nil))
  dis-none)

(defstylecom hemlock-editor-load-pointer-library-entry ()
  "Loads the entry under the pointer, in the editor's own process." (km)
  (hemlock-clicked-entry)
  (hemlock-editor-load-library-entry))

(defvar *hemlock-slave-load-function* nil "A function that has the current slave Lisp load a file, or NIL.")

(defstylecom hemlock-load-library-entry ("Lisp-Lib: l") "Has the current slave Lisp load this entry." (km)
  (funcall (or *hemlock-slave-load-function* (barf "There are no slave Lisps.")) (hemlock-library-entry))
  dis-text)

(defstylecom hemlock-load-pointer-library-entry ("Lisp-Lib: Mouse-R")
  "Has the current slave Lisp load the entry under the pointer." (km)
  (hemlock-clicked-entry)
  (hemlock-load-library-entry))

(defstylecom hemlock-exit-lisp-library ("Lisp-Lib: q") "Deletes the Lisp Library buffer." ()
  (remove-buffer (hemlock-library-listing))
  dis-text)

(defstylecom hemlock-lisp-library-help ("Lisp-Lib: ?") "Lists the keys of Lisp-Lib mode." (km)
  (hemlock-describe-mode-keys 'hemlock-lisp-lib-mode))
